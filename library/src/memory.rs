//! Large buffers that cost few page faults. In a process that runs once, faults cost as much as butterflies.

/// An empty vector with room for `len` elements, on huge pages where the system grants them.
#[inline]
pub fn reserved<T>(len: usize) -> Vec<T> {
    #[cfg(all(target_os = "linux", target_arch = "x86_64", not(feature = "strict-sandbox")))]
    if len >= huge_pages::LEAST_LEN {
        return huge_pages::reserved(len);
    }
    Vec::with_capacity(len)
}

/// `list.extend(items)`, as a loop that is sure to be inlined into a `vectorized!` body.
#[inline(always)]
pub fn append<T>(list: &mut Vec<T>, items: impl ExactSizeIterator<Item = T>) {
    list.reserve(items.len());
    let mut len = list.len();
    for (slot, item) in list.spare_capacity_mut().iter_mut().zip(items) {
        slot.write(item);
        len += 1;
    }
    // SAFETY: so many slots are now written.
    unsafe { list.set_len(len) }
}

#[cfg(all(target_os = "linux", target_arch = "x86_64", not(feature = "strict-sandbox")))]
mod huge_pages {
    use std::mem::size_of;

    /// A program whose vectors are all shorter than this would not fill a huge page.
    pub const LEAST_LEN: usize = 1 << 12;

    /// A shorter vector is not worth a system call of its own: it comes from the heap that is advised already.
    const LEAST_ADVISED_LEN: usize = 1 << 16;

    const PAGE: usize = 4 << 10;
    const HUGE_PAGE: usize = 2 << 20;

    /// Once glibc has freed a block of up to 32 MiB, it serves smaller ones from a heap that it keeps.
    const LARGEST_KEPT: usize = 31 << 20;

    pub fn reserved<T>(len: usize) -> Vec<T> {
        // The two blocks stretch that heap, and later vectors reuse its huge pages. Its first pages are small already, so
        // an idle block covers them. None of this memory is touched, and on other allocators it does nothing.
        thread_local!(static IDLE: Vec<u8> = {
            advised::<u8>(LARGEST_KEPT);
            let start = [LARGEST_KEPT - HUGE_PAGE / 2; 2].map(advised::<u8>)[0].as_ptr() as usize;
            advised(!start % HUGE_PAGE)
        });
        let _ = IDLE.try_with(|_| ());
        if len < LEAST_ADVISED_LEN {
            return Vec::with_capacity(len);
        }
        advised(len)
    }

    /// Room for `len` elements, or none under a tight limit on address space.
    fn advised<T>(len: usize) -> Vec<T> {
        const MADVISE: usize = 28;
        const MADV_HUGEPAGE: usize = 14;
        let mut room = Vec::new();
        let _ = room.try_reserve_exact(len);
        // SAFETY: this advice is a hint. It changes no memory, and may fail harmlessly.
        unsafe {
            std::arch::asm!(
                "syscall",
                inout("rax") MADVISE => _,
                in("rdi") room.as_ptr() as usize / PAGE * PAGE,
                in("rsi") room.capacity() * size_of::<T>(),
                in("rdx") MADV_HUGEPAGE,
                out("rcx") _,
                out("r11") _
            )
        }
        room
    }
}
