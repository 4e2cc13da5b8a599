use ac_library::convolution;
use baseline::{inverse, print_line, residues, Input, Mint};

fn main() {
    let mut input = Input::read_all();
    let n = input.value();
    let f = residues(input.list(n));
    let (p, mut reciprocals) = (Mint::modulus() as usize, vec![Mint::raw(1); n + 2]);
    for i in 2..n + 2 {
        reciprocals[i] = -reciprocals[p % i] * Mint::new(p / i);
    }
    // Newton's step multiplies g by 1 + f − log g.
    let mut g = vec![Mint::raw(1)];
    while g.len() < n {
        let len = n.min(2 * g.len());
        let derivative: Vec<Mint> = (1..g.len()).map(|i| g[i] * Mint::new(i)).collect();
        let mut slope = convolution(&derivative, &inverse(&g, len));
        slope.resize(len, Mint::raw(0));
        let term = |i| if i == 0 { Mint::raw(1) } else { f[i] - slope[i - 1] * reciprocals[i] };
        g = convolution(&g, &(0..len).map(term).collect::<Vec<_>>());
        g.truncate(len);
    }
    print_line(g);
}
