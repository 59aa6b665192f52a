//! Page images to rows of cells.
