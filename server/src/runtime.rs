//! The allocator and threads that the rest of the program assumes.

use std::process::ExitCode;

/// Enough for the deepest nesting that the scan lets through.
pub const STACK_BYTES: usize = 16 * 1024 * 1024;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

pub fn start(run: fn() -> ExitCode) -> ExitCode {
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

/// Of the calling thread. Only slightly, since a request may be waiting for it on a busy machine.
#[cfg(target_os = "linux")]
pub fn lower_priority() {
    // SAFETY: it takes no pointer. On Linux it affects only the calling thread.
    unsafe { libc::nice(5) };
}

#[cfg(not(target_os = "linux"))]
pub fn lower_priority() {}
