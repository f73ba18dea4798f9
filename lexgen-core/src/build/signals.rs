//! Putting off the signals that end a process, for as long as it has a file to clean up.
//!
//! A signal mask would not do, since it holds for one thread, and any other would take the signal.

use std::ffi::c_int;
use std::sync::atomic::{AtomicI32, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{mem, ptr};

/// The signals that a terminal or a supervisor sends, and the one for a file past `ulimit -f`.
const SIGNALS: [c_int; 5] = [libc::SIGHUP, libc::SIGINT, libc::SIGQUIT, libc::SIGTERM, libc::SIGXFSZ];

/// The signal that was put off, or 0.
static PENDING: AtomicI32 = AtomicI32::new(0);

/// Handlers belong to the whole process, so its threads take turns.
static TURN: Mutex<()> = Mutex::new(());

/// While this lives, a signal that would have ended the process is only noted. It is sent again on drop.
pub(super) struct Deferral {
    signals: Vec<c_int>,
    _turn: MutexGuard<'static, ()>,
}

impl Deferral {
    pub(super) fn begin() -> Self {
        let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        let signals: Vec<c_int> =
            SIGNALS.into_iter().filter(|&signal| handler(signal) == libc::SIG_DFL).collect();
        for &signal in &signals {
            // SAFETY: `note` only stores to an atomic, which a handler may do.
            unsafe { libc::signal(signal, noting()) };
        }
        Self { signals, _turn }
    }

    pub(super) fn is_interrupted(&self) -> bool {
        PENDING.load(Ordering::SeqCst) != 0
    }
}

impl Drop for Deferral {
    fn drop(&mut self) {
        // Another thread may have installed a handler of its own meanwhile, which stays.
        for &signal in self.signals.iter().filter(|&&signal| handler(signal) == noting()) {
            // SAFETY: the default action runs no code of this process.
            unsafe { libc::signal(signal, libc::SIG_DFL) };
        }
        let pending = PENDING.swap(0, Ordering::SeqCst);
        if pending != 0 {
            // SAFETY: neither call touches memory.
            unsafe { libc::kill(libc::getpid(), pending) };
        }
    }
}

fn noting() -> libc::sighandler_t {
    extern "C" fn note(signal: c_int) {
        PENDING.store(signal, Ordering::SeqCst);
    }
    // A function may have several addresses, and this one is compared.
    static NOTE: extern "C" fn(c_int) = note;
    NOTE as libc::sighandler_t
}

fn handler(signal: c_int) -> libc::sighandler_t {
    // SAFETY: zeros are a valid `sigaction`, and with no new action the call only fills in the old one.
    unsafe {
        let mut action: libc::sigaction = mem::zeroed();
        libc::sigaction(signal, ptr::null(), &mut action);
        action.sa_sigaction
    }
}
