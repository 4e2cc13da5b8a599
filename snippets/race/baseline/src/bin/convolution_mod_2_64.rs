use ac_library::{convolution::convolution_raw, inv_mod};
use baseline::{prime, print_line, Input};

const PRIMES: [u64; 5] = [754974721, 880803841, 897581057, 998244353, 1004535809];
prime!(First, PRIMES[0] as u32);
prime!(Second, PRIMES[1] as u32);
prime!(Third, PRIMES[2] as u32);
prime!(Fourth, PRIMES[3] as u32);
prime!(Fifth, PRIMES[4] as u32);

fn main() {
    let (a, b) = Input::read_all().two_lists::<u64>();
    let residues = [
        convolution_raw::<_, First>(&a, &b),
        convolution_raw::<_, Second>(&a, &b),
        convolution_raw::<_, Third>(&a, &b),
        convolution_raw::<_, Fourth>(&a, &b),
        convolution_raw::<_, Fifth>(&a, &b),
    ];
    let inverses = PRIMES.map(|p| PRIMES.map(|q| if p == q { 0 } else { inv_mod(q as i64, p as i64) as u64 }));
    print_line((0..residues[0].len()).map(|k| {
        let mut digits = [0; 5];
        for (i, p) in PRIMES.into_iter().enumerate() {
            digits[i] = (0..i).fold(residues[i][k], |rest, j| (rest + p - digits[j]) * inverses[i][j] % p);
        }
        (0..5).rev().fold(0u64, |high, i| high.wrapping_mul(PRIMES[i]).wrapping_add(digits[i]))
    }));
}
