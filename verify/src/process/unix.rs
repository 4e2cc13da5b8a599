//! What Linux and macOS give a supervisor.

use super::launch::Exit;
use nix::libc;
use nix::sys::resource::{getrlimit, setrlimit, Resource};
use nix::sys::signal::{killpg, Signal};
use nix::sys::wait::{waitpid, WaitPidFlag, WaitStatus};
use nix::unistd::Pid;
use std::io;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus};
use std::time::Duration;

/// Keeps a signal to our process group from killing the supervisor before it has cleaned up.
pub(super) fn detach(supervisor: &mut Command) {
    supervisor.process_group(0);
}

/// Makes orphans our children, so that even one that leaves the process group is found. macOS cannot.
pub(super) fn adopt_descendants() -> anyhow::Result<()> {
    // Some sandboxes refuse; the process group is then all there is, as on macOS.
    #[cfg(target_os = "linux")]
    let _ = nix::sys::prctl::set_child_subreaper(true);
    Ok(())
}

/// Gives the program a process group of its own, its stack and no core file, and on Linux ties its life to ours.
pub(super) fn confine(program: &mut Command, stack: Option<u64>) {
    let set_limits = move || {
        // Whoever kills the command by its name kills the supervisor too.
        #[cfg(target_os = "linux")]
        let _ = nix::sys::prctl::set_pdeathsig(Signal::SIGKILL);
        setrlimit(Resource::RLIMIT_CORE, 0, 0)?;
        // On macOS the linker has set the stack.
        if let Some(stack) = stack.filter(|_| !cfg!(target_os = "macos")) {
            let (_, most) = getrlimit(Resource::RLIMIT_STACK)?;
            setrlimit(Resource::RLIMIT_STACK, stack as _, most)?;
        }
        Ok(())
    };
    // Having a hook also makes this a true fork. A child that shared our memory would inherit our peak.
    // SAFETY: the hook makes only system calls that are safe between fork and exec, and allocates nothing.
    unsafe { program.process_group(0).pre_exec(set_limits) };
}

/// The largest stack that a program can be given, in bytes.
pub(crate) fn largest_stack() -> u64 {
    if cfg!(target_os = "macos") {
        // What its linker takes on ARM.
        return 512 << 20;
    }
    getrlimit(Resource::RLIMIT_STACK).map_or(u64::MAX, |(_, most)| most as _)
}

pub(super) fn kill_group(leader: u32) {
    // It fails when the group is empty, which is the aim.
    let _ = killpg(Pid::from_raw(leader as i32), Signal::SIGKILL);
}

/// Collects the children that have ended, and says whether any is left.
pub(super) fn has_children() -> bool {
    loop {
        match waitpid(None, Some(WaitPidFlag::WNOHANG)) {
            Ok(WaitStatus::StillAlive) => return true,
            Ok(_) => {}
            Err(_) => return false,
        }
    }
}

/// Waits for the child. Unlike `Child::wait`, this learns what that one child has used.
pub(super) fn wait(child: Child) -> io::Result<Exit> {
    // SAFETY: `rusage` is plain numbers, for which zeros are valid.
    let (mut status, mut usage) = (0, unsafe { std::mem::zeroed::<libc::rusage>() });
    // SAFETY: both pointers are to live values of the types that the call writes.
    while unsafe { libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage) } < 0 {
        let error = io::Error::last_os_error();
        if error.kind() != io::ErrorKind::Interrupted {
            return Err(error);
        }
    }
    let unit = if cfg!(target_os = "macos") { 1 } else { 1024 };
    let time =
        |time: libc::timeval| Duration::from_secs(time.tv_sec as u64) + Duration::from_micros(time.tv_usec as u64);
    Ok(Exit {
        status: ExitStatus::from_raw(status),
        peak_memory: u64::try_from(usage.ru_maxrss).ok().map(|peak| peak * unit),
        busy: Some(time(usage.ru_utime) + time(usage.ru_stime)),
    })
}
