use ac_library::convolution;
use baseline::{inverse, print_line, residues, Input, Mint};

/// `len` terms of the transposed product.
fn middle_product(a: &[Mint], b: &[Mint], len: usize) -> Vec<Mint> {
    let reversed: Vec<Mint> = b.iter().rev().copied().collect();
    let mut terms = convolution(a, &reversed).split_off(b.len() - 1);
    terms.resize(len, Mint::raw(0));
    terms
}

fn main() {
    let (f, points) = Input::read_all().two_lists();
    let (f, points) = (residues(f), residues(points));
    let leaves = points.len().next_power_of_two();
    let mut products = vec![vec![]; 2 * leaves];
    for i in 0..leaves {
        products[leaves + i] = vec![Mint::raw(1), -points.get(i).copied().unwrap_or_default()];
    }
    for i in (1..leaves).rev() {
        products[i] = convolution(&products[2 * i], &products[2 * i + 1]);
    }
    let mut fractions = vec![vec![]; 2 * leaves];
    fractions[1] = middle_product(&f, &inverse(&products[1], f.len()), leaves);
    for i in 1..leaves {
        let parent = std::mem::take(&mut fractions[i]);
        fractions[2 * i] = middle_product(&parent, &products[2 * i + 1], parent.len() / 2);
        fractions[2 * i + 1] = middle_product(&parent, &products[2 * i], parent.len() / 2);
    }
    print_line((0..points.len()).map(|i| fractions[leaves + i][0]));
}
