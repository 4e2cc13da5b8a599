//! Large buffers that cost few page faults. In a process that runs once, faults cost as much as butterflies.

/// An empty vector with room for `len` elements, on huge pages where the system grants them.
#[inline]
pub fn reserved<T>(len: usize) -> Vec<T> {
    #[cfg(all(target_os = "linux", target_arch = "x86_64", not(feature = "strict-sandbox")))]
    if len > 4095 {
        /// Room for `len` elements, or none under a tight limit on address space.
        fn advised<T>(len: usize) -> Vec<T> {
            let mut room = vec![];
            let _ = room.try_reserve_exact(len);
            // SAFETY: madvise (28) with MADV_HUGEPAGE (14) is a hint: it changes no memory, and may fail harmlessly.
            unsafe {
                std::arch::asm!(
                    "syscall",
                    inout("rax") 28 => _,
                    in("rdi") room.as_ptr() as usize & !4095,
                    in("rsi") room.capacity() * std::mem::size_of::<T>(),
                    in("rdx") 14,
                    out("rcx") _,
                    out("r11") _
                )
            }
            room
        }

        // Once glibc has freed a block of up to 32 MiB, it serves smaller ones from a heap that it keeps. The next two
        // blocks stretch that heap, and later vectors reuse its huge pages. Its first pages are small already, so an
        // idle block covers them. None of this memory is touched, and on other allocators it does nothing.
        thread_local!(static IDLE: Vec<u8> = {
            advised::<u8>(31 << 20);
            let start = [30 << 20; 2].map(advised::<u8>)[0].as_ptr() as usize;
            advised(!start % (2 << 20))
        });
        let _ = IDLE.try_with(|_| ());
        return advised(len);
    }
    Vec::with_capacity(len)
}
