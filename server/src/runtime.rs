//! This module sets up the threads that the rest of the code assumes: it recurses on nested text, so
//! every thread needs a large stack. The command changes the whole process, and the library nothing.

use std::process::ExitCode;

/// Enough for the deepest nesting that the scan lets through.
pub const STACK_BYTES: usize = 16 * 1024 * 1024;

/// `mi_option_purge_delay` in `mimalloc.h`, which the bindings do not name.
const PURGE_DELAY: libmimalloc_sys::mi_option_t = 15;

pub fn start(run: fn() -> ExitCode) -> ExitCode {
    // By default, freed memory is kept for a second, in which the large replies to typing pile up.
    // SAFETY: there is one thread so far.
    unsafe { libmimalloc_sys::mi_option_set(PURGE_DELAY, 10) };
    let allocator = tree_sitter::Allocator {
        malloc: libmimalloc_sys::mi_malloc,
        calloc: libmimalloc_sys::mi_calloc,
        realloc: libmimalloc_sys::mi_realloc,
        free: libmimalloc_sys::mi_free,
    };
    // SAFETY: there is one thread so far, and tree-sitter has allocated nothing.
    unsafe { tree_sitter::set_allocator(Some(allocator)) };
    let pool = rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).build_global();
    let thread = pool
        .map_err(std::io::Error::other)
        .and_then(|()| std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run));
    match thread {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(error) => {
            eprintln!("error: cannot start a thread: {error}");
            ExitCode::from(2)
        }
    }
}

/// Runs `work` for a caller of the library, with a large stack and a rayon pool of one thread.
pub fn on_own_thread<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let in_pool = || {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).stack_size(STACK_BYTES);
        pool.build_scoped(rayon::ThreadBuilder::run, |pool| pool.install(work))
    };
    // A caller in a rayon pool must not wait in `install`, where it would run other jobs on its stack.
    let outcome = std::thread::scope(|scope| scope.spawn(in_pool).join());
    outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic)).expect("a thread can start")
}

/// Of the calling thread. Only slightly, since a request may be waiting for it on a busy machine.
#[cfg(target_os = "linux")]
pub fn lower_priority() {
    // SAFETY: it takes no pointer. On Linux it affects only the calling thread.
    unsafe { libc::nice(5) };
}

#[cfg(not(target_os = "linux"))]
pub fn lower_priority() {}
