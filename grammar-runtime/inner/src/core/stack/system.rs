//! Asks the operating system for the addresses of this thread's stack.
//!
//! Each function below is part of a system library that `std` links already.

#![allow(unsafe_code, unreachable_code)]

use core::ops::Range;

/// The addresses that the stack may use, if the system tells.
pub(super) fn stack() -> Option<Range<usize>> {
    if cfg!(miri) {
        return None;
    }
    #[cfg(any(
        all(target_os = "linux", any(target_env = "gnu", target_env = "musl")),
        target_os = "android",
        target_os = "freebsd",
        target_os = "dragonfly",
    ))]
    return pthread::stack();
    #[cfg(target_vendor = "apple")]
    return Some(apple());
    #[cfg(all(windows, not(target_vendor = "win7")))]
    return Some(windows());
    None
}

#[cfg(any(
    all(target_os = "linux", any(target_env = "gnu", target_env = "musl")),
    target_os = "android",
    target_os = "freebsd",
    target_os = "dragonfly",
))]
mod pthread {
    use core::{ffi::c_int, ops::Range};

    /// Room for a `pthread_attr_t`, which takes at most 64 bytes on these systems.
    #[repr(C, align(16))]
    struct Attributes([u8; 128]);

    // A `pthread_t` is a pointer, or an integer of that size.
    extern "C" {
        fn pthread_self() -> usize;
        fn pthread_attr_init(attributes: *mut Attributes) -> c_int;
        #[cfg_attr(any(target_os = "freebsd", target_os = "dragonfly"), link_name = "pthread_attr_get_np")]
        fn pthread_getattr_np(thread: usize, attributes: *mut Attributes) -> c_int;
        fn pthread_attr_getstack(attributes: *const Attributes, low: *mut usize, size: *mut usize) -> c_int;
        fn pthread_attr_destroy(attributes: *mut Attributes) -> c_int;
    }

    pub(super) fn stack() -> Option<Range<usize>> {
        let (mut attributes, mut low, mut size) = (Attributes([0; 128]), 0, 0);
        // SAFETY: every pointer is to a local of sufficient size. The attributes are initialised before they are read,
        // and destroyed once.
        let is_told = unsafe {
            if pthread_attr_init(&mut attributes) != 0 || pthread_getattr_np(pthread_self(), &mut attributes) != 0 {
                return None;
            }
            let is_told = pthread_attr_getstack(&attributes, &mut low, &mut size) == 0;
            pthread_attr_destroy(&mut attributes);
            is_told
        };
        let high = low.checked_add(size).filter(|_| is_told)?;
        #[cfg(target_env = "musl")]
        let low = main_thread_size().map_or(low, |size| high.saturating_sub(size));
        Some(low..high)
    }

    /// Of the main thread's stack, musl reports only as much as has been used so far.
    #[cfg(target_env = "musl")]
    fn main_thread_size() -> Option<usize> {
        const RLIMIT_STACK: c_int = 3;
        extern "C" {
            fn getpid() -> c_int;
            fn gettid() -> c_int;
            fn getrlimit(resource: c_int, soft_and_hard: *mut [u64; 2]) -> c_int;
        }
        let mut limits = [0; 2];
        // SAFETY: the array has the layout of musl's `struct rlimit`, and the other calls take nothing.
        let is_main = unsafe { getpid() == gettid() && getrlimit(RLIMIT_STACK, &mut limits) == 0 };
        // The program's arguments and environment count towards the limit, and may take a quarter of it.
        is_main.then(|| usize::try_from(limits[0] / 4 * 3).unwrap_or(usize::MAX))
    }
}

#[cfg(target_vendor = "apple")]
fn apple() -> Range<usize> {
    extern "C" {
        fn pthread_self() -> usize;
        fn pthread_get_stackaddr_np(thread: usize) -> usize;
        fn pthread_get_stacksize_np(thread: usize) -> usize;
    }
    // SAFETY: both calls only read the record of the running thread.
    let (high, size) = unsafe { (pthread_get_stackaddr_np(pthread_self()), pthread_get_stacksize_np(pthread_self())) };
    high.saturating_sub(size)..high
}

#[cfg(all(windows, not(target_vendor = "win7")))]
fn windows() -> Range<usize> {
    /// The guard pages, and what `std` sets aside to report an overflow.
    const UNUSABLE: usize = super::kibibytes(32);
    #[link(name = "kernel32")]
    extern "system" {
        fn GetCurrentThreadStackLimits(low: *mut usize, high: *mut usize);
    }
    let (mut low, mut high) = (0, 0);
    // SAFETY: the call writes one address to each local.
    unsafe { GetCurrentThreadStackLimits(&mut low, &mut high) };
    low + UNUSABLE..high
}
