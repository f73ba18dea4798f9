//! The detection of the processor, which needs `std`, and so stands in the host's crate.

/// Implements `Processor` for the heap `$heap`, in the module that declares it.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_processor {
    ($engine:ident, $heap:ident) => {
        // SAFETY: each level is given only if the processor has its features.
        unsafe impl $engine::lanes::tables::Processor for $heap {
            type Nothing = ();

            #[cfg(target_arch = "x86_64")]
            #[inline]
            fn level() -> $engine::vector::Simd {
                use self::std::is_x86_feature_detected as has;
                let has_avx512 =
                    has!("avx512bw") && has!("avx512vbmi") && has!("avx512vbmi2") && has!("gfni");
                match (has!("avx2") && has!("popcnt"), has_avx512) {
                    (false, _) => $engine::vector::Simd::Portable,
                    (true, false) => $engine::vector::Simd::Avx2,
                    (true, true) => $engine::vector::Simd::Avx512,
                }
            }

            #[cfg(not(target_arch = "x86_64"))]
            #[inline]
            fn level() -> $engine::vector::Simd {
                $engine::vector::Simd::Avx2
            }
        }
    };
}

/// Is called by a scanner that needs the vector kernels. An engine that lacks them has a macro of this name that fails.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_kernels {
    () => {};
}
