//! The choice of instruction set at run time.

use std::marker::PhantomData;

use fearless_simd::{Level, Simd, SimdFloat, SimdFloatElement};

use super::Real;

/// A precision and an instruction set. A value of the type proves that the processor has the set.
pub trait Vector: Copy + Send + Sync + 'static {
    /// The format of each lane.
    type Real: Real;
    /// The instruction set.
    type Simd: Simd;
    /// The registers that hold one value for each column.
    type Native: SimdFloat<Self::Simd, Element = Self::Real>;
    /// The same precision and instructions, with vectors of one register.
    type Register: Vector<Real = Self::Real, Simd = Self::Simd>;
    /// Whether a fused multiply-add is one instruction.
    const FUSES: bool;

    /// The proof that the instructions exist.
    fn simd(self) -> Self::Simd;
}

#[derive(Clone, Copy)]
struct Unit<S, N, const FUSES: bool>(S, PhantomData<N>);

impl<S: Simd, N: SimdFloat<S, Element: Real>, const FUSES: bool> Vector for Unit<S, N, FUSES> {
    type Real = N::Element;
    type Simd = S;
    type Native = N;
    type Register = Unit<S, <N::Element as SimdFloatElement>::Native<S>, FUSES>;
    const FUSES: bool = FUSES;

    #[inline(always)]
    fn simd(self) -> S {
        self.0
    }
}

/// Work that is written once for every instruction set.
pub trait VectorJob<T: Real> {
    /// What the work returns.
    type Output;

    /// Does the work. This, and all vector code under it, must be `#[inline(always)]`: only code
    /// inlined into [`InstructionSet::run`] is compiled with the wider instructions.
    fn run<V: Vector<Real = T>>(self, vector: V) -> Self::Output;
}

/// The vector instructions that the kernels use. All give the same bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InstructionSet {
    /// The widest that the processor has.
    Auto,
    /// What every processor of the architecture has: SSE2 on x86-64, Neon on AArch64.
    Baseline,
    /// AVX2 with fused multiply-add.
    Avx2,
    /// AVX-512, as on Intel Ice Lake, AMD Zen 4 and later processors.
    Avx512,
}

impl InstructionSet {
    /// Whether this processor has the instructions.
    pub fn is_available(self) -> bool {
        match self {
            Self::Auto | Self::Baseline => true,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => Level::new().as_avx2().is_some(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => Level::new().as_avx512().is_some(),
            #[cfg(not(target_arch = "x86_64"))]
            Self::Avx2 | Self::Avx512 => false,
        }
    }

    /// Runs plain loops, which the compiler may vectorise with these instructions. `loops` must be
    /// `#[inline(always)]`. Nothing is fused or reordered, so the bits are those of any other set.
    pub(crate) fn widened<R>(self, loops: impl FnOnce() -> R) -> R {
        struct Loops<F>(F);

        impl<R, F: FnOnce() -> R> VectorJob<f64> for Loops<F> {
            type Output = R;

            #[inline(always)]
            fn run<V: Vector<Real = f64>>(self, _: V) -> R {
                self.0()
            }
        }
        self.run(Loops(loops))
    }

    /// Runs `job` with these instructions, or the next narrower ones that exist.
    #[cfg(target_arch = "x86_64")]
    pub(crate) fn run<T: Real, J: VectorJob<T>>(self, job: J) -> J::Output {
        let level = Level::new();
        if let (Self::Auto | Self::Avx512, Some(simd)) = (self, level.as_avx512()) {
            run_with::<_, T::Native<_>, J, true>(simd, job)
        } else if let (false, Some(simd)) = (self == Self::Baseline, level.as_avx2()) {
            // Two registers to a vector, so that one is worked on while the other waits for a result.
            run_with::<_, T::Wide<_>, J, true>(simd, job)
        } else {
            let simd = level.as_sse2().expect("SSE2 is part of x86-64");
            run_with::<_, T::Native<_>, J, false>(simd, job)
        }
    }

    /// Runs `job` with the architecture's one instruction set.
    #[cfg(not(target_arch = "x86_64"))]
    pub(crate) fn run<T: Real, J: VectorJob<T>>(self, job: J) -> J::Output {
        fearless_simd::dispatch!(Level::new(), simd => run_with::<_, T::Native<_>, J, true>(simd, job))
    }
}

#[inline(always)]
fn run_with<S, N, J, const FUSES: bool>(simd: S, job: J) -> J::Output
where
    S: Simd,
    N: SimdFloat<S, Element: Real>,
    J: VectorJob<N::Element>,
{
    simd.vectorize(
        #[inline(always)]
        || job.run(Unit::<S, N, FUSES>(simd, PhantomData)),
    )
}
