//! The types of `std`, lent to the engine.

/// Links `std` as `self::std`, and declares `$heap`, which implements `Heap`.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_heap {
    ($engine:ident, $vis:vis $heap:ident) => {
        $vis extern crate std;

        #[derive(Clone, Copy)]
        $vis struct $heap;

        impl $engine::storage::heap::Heap for $heap {
            type Box<T> = self::std::boxed::Box<T>;
            type Arc<T> = self::std::sync::Arc<T>;
            type Vec<T> = self::std::vec::Vec<T>;
            type String = self::std::string::String;

            #[inline]
            fn unbox<T>(boxed: Self::Box<T>) -> T {
                *boxed
            }

            #[inline]
            fn make_mut<T: Clone>(shared: &mut Self::Arc<T>) -> &mut T {
                self::std::sync::Arc::make_mut(shared)
            }

            #[inline]
            fn push<T>(list: &mut Self::Vec<T>, item: T) {
                list.push(item);
            }

            #[inline]
            fn append<T: Clone>(list: &mut Self::Vec<T>, items: &[T]) {
                list.extend_from_slice(items);
            }

            #[inline]
            fn truncate<T>(list: &mut Self::Vec<T>, len: usize) {
                list.truncate(len);
            }

            #[inline]
            fn reserve<T>(list: &mut Self::Vec<T>, more: usize) {
                list.reserve_exact(more);
            }

            #[inline]
            fn drop_start(text: &mut Self::String, len: usize) {
                text.drain(..len);
            }
        }
    };
}
