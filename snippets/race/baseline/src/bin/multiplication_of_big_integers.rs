use baseline::Input;
use std::io::{BufWriter, Write};

const LIMB_DIGITS: usize = 6;
const LIMB: i64 = 1_000_000;

fn limbs(number: &str) -> Vec<i64> {
    let limb = |digits: &[u8]| digits.iter().fold(0, |high, &digit| 10 * high + (digit - b'0') as i64);
    number.trim_start_matches('-').as_bytes().rchunks(LIMB_DIGITS).map(limb).collect()
}

fn main() -> std::io::Result<()> {
    let (mut input, mut output) = (Input::read_all(), BufWriter::new(std::io::stdout().lock()));
    for _ in 0..input.value::<usize>() {
        let (a, b) = (input.token(), input.token());
        let (mut product, mut carry) = (ac_library::convolution_i64(&limbs(a), &limbs(b)), 0);
        product.push(0);
        for limb in &mut product {
            (*limb, carry) = ((*limb + carry) % LIMB, (*limb + carry) / LIMB);
        }
        while product.len() > 1 && product.last() == Some(&0) {
            product.pop();
        }
        if product != [0] && a.starts_with('-') != b.starts_with('-') {
            write!(output, "-")?;
        }
        write!(output, "{}", product.pop().unwrap())?;
        for limb in product.iter().rev() {
            write!(output, "{limb:06}")?;
        }
        writeln!(output)?;
    }
    Ok(())
}
