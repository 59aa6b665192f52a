//! The network's layers, the file that holds their weights, and the arithmetic that runs them.
//!
//! Every layer is a convolution without padding; a dense layer is one whose window covers all of its input. Values are
//! stored by row, then column, then channel. Most of them are zero after the rectifier, so each layer lists those that
//! are not, and multiplies only them.
//!
//! The file holds each layer in turn: a scale for each output channel, a bias for each (both little-endian `f32`), and
//! then a signed byte for each weight, by window row, window column, input channel and output channel.

use super::{Class, Patch, Scores};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Volume {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) channels: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) input: Volume,
    pub(crate) window: Volume,
    pub(crate) stride: usize,
    pub(crate) output: Volume,
}

impl Volume {
    pub(crate) const fn size(self) -> usize {
        self.width * self.height * self.channels
    }
}

impl Shape {
    const fn new(input: Volume, window: [usize; 2], stride: usize, channels: usize) -> Self {
        assert!(channels.is_multiple_of(LANES));
        let [width, height] = window;
        Self {
            input,
            window: Volume {
                width,
                height,
                ..input
            },
            stride,
            output: Volume {
                width: (input.width - width) / stride + 1,
                height: (input.height - height) / stride + 1,
                channels,
            },
        }
    }

    const fn dense(input: Volume, channels: usize) -> Self {
        Self::new(input, [input.width, input.height], 1, channels)
    }

    /// The input position at the top left of each window, in the order of the outputs.
    pub(crate) fn corners(self) -> impl Iterator<Item = usize> {
        (0..self.output.height).flat_map(move |y| {
            (0..self.output.width).map(move |x| (y * self.input.width + x) * self.stride)
        })
    }
}

pub(crate) const SHAPES: [Shape; 5] = {
    let patch = Volume {
        width: Patch::WIDTH,
        height: Patch::HEIGHT,
        channels: 1,
    };
    let edges = Shape::new(patch, [4, 4], 2, 32);
    let strokes = Shape::new(edges.output, [3, 3], 2, 64);
    let parts = Shape::new(strokes.output, [2, 2], 1, 96);
    let glyph = Shape::dense(parts.output, 192);
    [
        edges,
        strokes,
        parts,
        glyph,
        Shape::dense(glyph.output, Class::COUNT),
    ]
};

/// So many sums fit in the vector registers of any 64-bit processor, with room to spare.
const LANES: usize = 32;
type Lanes = [f32; LANES];

pub(crate) struct Network {
    layers: Vec<Layer>,
}

impl Network {
    /// Gives nothing if the file is not of the size that [`SHAPES`] needs.
    pub(crate) fn unpack(mut file: &[u8]) -> Option<Self> {
        let layers = SHAPES.iter().map(|&shape| Layer::unpack(shape, &mut file));
        let layers = layers.collect::<Option<_>>()?;
        file.is_empty().then_some(Self { layers })
    }

    pub(crate) fn classify(&self, patches: &[Patch]) -> Vec<Scores> {
        let mut active = Active::default();
        let mut values = Vec::new();
        let score = |patch: &Patch| {
            values.clear();
            values.extend_from_slice(patch.0.as_flattened());
            for layer in &self.layers {
                active.gather(&values, layer.shape.input.channels);
                layer.apply(&active, &mut values);
            }
            Scores::from_logits(&values)
        };
        patches.iter().map(score).collect()
    }
}

/// The values above zero, which is all that the rectifier lets through.
#[derive(Default)]
struct Active {
    /// Each value, after its index among all of them.
    values: Vec<(u32, f32)>,
    /// Where each position's values start, and lastly where they all end.
    starts: Vec<usize>,
}

impl Active {
    fn gather(&mut self, values: &[f32], channels: usize) {
        if self.values.len() < values.len() {
            self.values.resize(values.len(), (0, 0.0));
        }
        self.starts.clear();
        let (mut count, mut index) = (0, 0);
        for position in values.chunks_exact(channels) {
            self.starts.push(count);
            for &value in position {
                // Writing every value and keeping some avoids a branch that no processor could predict.
                self.values[count] = (index, value);
                count += usize::from(value > 0.0);
                index += 1;
            }
        }
        self.starts.push(count);
    }

    fn at(&self, first_position: usize, positions: usize) -> &[(u32, f32)] {
        &self.values[self.starts[first_position]..self.starts[first_position + positions]]
    }
}

struct Layer {
    shape: Shape,
    banks: Vec<Bank>,
}

/// The part of a layer that makes [`LANES`] of its output channels.
struct Bank {
    biases: Lanes,
    /// For each value in the window.
    weights: Vec<Lanes>,
}

impl Layer {
    fn unpack(shape: Shape, file: &mut &[u8]) -> Option<Self> {
        let channels = shape.output.channels;
        let scales = take_floats(file, channels)?;
        let biases = take_floats(file, channels)?;
        let bytes = file.split_off(..shape.window.size() * channels)?;
        let bank = |first: usize| Bank {
            biases: std::array::from_fn(|lane| biases[first + lane]),
            weights: bytes
                .chunks_exact(channels)
                .map(|row| {
                    std::array::from_fn(|lane| {
                        f32::from(row[first + lane].cast_signed()) * scales[first + lane]
                    })
                })
                .collect(),
        };
        let banks = (0..channels).step_by(LANES).map(bank).collect();
        Some(Self { shape, banks })
    }

    fn apply(&self, active: &Active, outputs: &mut Vec<f32>) {
        let Shape { input, window, .. } = self.shape;
        outputs.clear();
        for corner in self.shape.corners() {
            for bank in &self.banks {
                let mut sums = bank.biases;
                let rows = bank.weights.chunks_exact(window.width * window.channels);
                for (row, weights) in rows.enumerate() {
                    let position = corner + row * input.width;
                    let first_index = position * input.channels;
                    for &(index, value) in active.at(position, window.width) {
                        let weights = &weights[index as usize - first_index];
                        for lane in 0..LANES {
                            sums[lane] += value * weights[lane];
                        }
                    }
                }
                outputs.extend(sums);
            }
        }
    }
}

fn take_floats(file: &mut &[u8], count: usize) -> Option<Vec<f32>> {
    let (floats, _) = file.split_off(..count * size_of::<f32>())?.as_chunks();
    Some(floats.iter().copied().map(f32::from_le_bytes).collect())
}
