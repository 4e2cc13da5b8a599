use baseline::{print_line, residues, Input, Mint};

fn hadamard(values: &mut [Mint]) {
    for level in 0..values.len().ilog2() {
        for node in values.chunks_exact_mut(2 << level) {
            let (low, high) = node.split_at_mut(1 << level);
            for (x, y) in low.iter_mut().zip(high) {
                (*x, *y) = (*x + *y, *x - *y);
            }
        }
    }
}

fn main() {
    let mut input = Input::read_all();
    let len = 1usize << input.value::<u32>();
    let (mut a, mut b) = (residues(input.list(len)), residues(input.list(len)));
    hadamard(&mut a);
    hadamard(&mut b);
    let scale = Mint::new(len).inv();
    a.iter_mut().zip(b).for_each(|(x, y)| *x *= y * scale);
    hadamard(&mut a);
    print_line(a);
}
