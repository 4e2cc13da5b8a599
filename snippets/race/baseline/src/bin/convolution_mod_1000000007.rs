use ac_library::{convolution::convolution_raw, StaticModInt};
use baseline::{prime, print_line, Input};

const MODULUS: u64 = 1_000_000_007;
const FIRST: u64 = 167_772_161;
const SECOND: u64 = 469_762_049;
prime!(First, FIRST as u32);
prime!(Second, SECOND as u32);
prime!(Third, 754_974_721);

fn main() {
    let (a, b) = Input::read_all().two_lists::<u32>();
    let x = convolution_raw::<_, First>(&a, &b);
    let y = convolution_raw::<_, Second>(&a, &b);
    let z = convolution_raw::<_, Third>(&a, &b);
    let over_first = StaticModInt::<Second>::new(FIRST).inv();
    let over_both = StaticModInt::<Third>::new(FIRST * SECOND).inv();
    print_line((0..x.len()).map(|i| {
        let middle = ((StaticModInt::<Second>::new(y[i]) - x[i]) * over_first).val() as u64;
        let low = x[i] as u64 + FIRST * middle;
        let high = ((StaticModInt::<Third>::new(z[i]) - low) * over_both).val() as u64;
        (low + FIRST * SECOND % MODULUS * high) % MODULUS
    }));
}
