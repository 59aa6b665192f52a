//! Fractal curves to segments, pictures and listings.
