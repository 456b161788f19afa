//! Convexity, asymmetry and effective length for flow from the west, south, south-west and north-west
//! (Kim and Doyle 2005).

use super::LEVEL;
use super::moments::Moments;
use crate::terrain::fields::{Record, put};
use crate::terrain::sampling::pixels::Pixels;

/// Ground with less variance than this (m²) is flat.
const LEAST_VARIANCE: f64 = 1e-5;

const MOST_CONVEXITY: f64 = 10.0;

/// How far a pixel belongs to each axis's regions, from 0 to 1.
pub struct Regions {
    pub upstream: [f64; 4],
    pub downstream: [f64; 4],
    pub central: [f64; 4],
}

/// The areas of high ground in the regions.
#[derive(Default)]
pub struct Tally {
    upstream: [f64; 4],
    downstream: [f64; 4],
    central: [f64; 4],
    /// The areas of the central regions themselves.
    strips: [f64; 4],
}

impl Tally {
    #[inline]
    pub fn add(&mut self, weight: f64, is_high: bool, regions: Regions) {
        let high = if is_high { weight } else { 0.0 };
        for axis in 0..4 {
            self.upstream[axis] += high * regions.upstream[axis];
            self.downstream[axis] += high * regions.downstream[axis];
            self.central[axis] += high * regions.central[axis];
            self.strips[axis] += weight * regions.central[axis];
        }
    }

    /// Writes the asymmetries, the lengths, and the convexity from the `moments`.
    pub fn write(&self, moments: &Moments, record: &mut Record) {
        if moments.stddev.powi(2) < LEAST_VARIANCE {
            return;
        }
        put(record.sso_convexity, moments.kurtosis.min(MOST_CONVEXITY));
        let sides = self.upstream.iter().zip(self.downstream);
        for (asymmetry, (up, down)) in record.sso_asymmetry.iter_mut().zip(sides) {
            *asymmetry = (up - down) / (up + down).max(f64::MIN_POSITIVE);
        }
        for (length, (high, all)) in
            record.sso_length.iter_mut().zip(self.central.iter().zip(self.strips))
        {
            *length = high / all.max(f64::MIN_POSITIVE);
        }
    }
}

/// By position and area. A pixel that a boundary cuts counts on both sides, so that the result has the
/// terrain's symmetries for any number of pixels.
pub fn write(pixels: &Pixels, moments: &Moments, record: &mut Record) {
    let [across, up] = pixels.grain;
    let per_grain = [1.0 / across, 1.0 / up, 1.0 / (across + up)];
    let positive = |distance: f64, axis: usize| (0.5 + distance * per_grain[axis]).clamp(0.0, 1.0);
    let mut tally = Tally::default();
    if moments.stddev > 0.0 {
        for pixel in &pixels.list {
            let [x, y] = pixel.share;
            let upstream =
                [positive(-x, 0), positive(-y, 1), positive(-x - y, 2), positive(y - x, 2)];
            let [west, south, ..] = upstream;
            let diagonal = west * south + (1.0 - west) * (1.0 - south);
            let central = [
                positive(0.25 - y.abs(), 1),
                positive(0.25 - x.abs(), 0),
                diagonal,
                1.0 - diagonal,
            ];
            let regions =
                Regions { upstream, downstream: upstream.map(|share| 1.0 - share), central };
            tally.add(pixel.weight, pixel.height > moments.mean + LEVEL, regions);
        }
    }
    tally.write(moments, record);
}
