use fastrand::Rng;
use fftkit::prelude::*;
use std::io::{self, Read};
use std::panic::catch_unwind;

/// Gives its text in pieces of random length, with interruptions, as a pipe may.
pub struct Pipe<'a> {
    pub text: &'a [u8],
    pub longest: usize,
    pub rng: Rng,
}

impl Read for Pipe<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.rng.usize(..=self.longest).min(buffer.len()) {
            0 => Err(io::ErrorKind::Interrupted.into()),
            len => self.text.read(&mut buffer[..len]),
        }
    }
}

fn readers(text: &[u8]) -> impl Iterator<Item = Reader<'_>> {
    let pipe = move |longest| Reader::new(Pipe { text, longest, rng: Rng::with_seed(1) });
    [Reader::new(text), pipe(2), pipe(300)].into_iter()
}

fn joined<T: ToString>(values: &[T], separators: &[&str]) -> String {
    let mut rng = Rng::with_seed(2);
    values.iter().map(|value| value.to_string() + separators[rng.usize(..separators.len())]).collect()
}

#[test]
fn spacing_changes_nothing() {
    let values = crate::magnitudes(1);
    let wide = " ".repeat(70);
    for separators in [&[" "][..], &["\r\n"], &[" ", "\t", "\n\n", " \r\n", "             ", "\x0c", &wide]] {
        let text = joined(&values, separators);
        for text in [text.clone(), format!("\u{feff}{}", text.trim_end()), format!("\u{feff}\r\n{text}")] {
            for mut input in readers(text.as_bytes()) {
                assert!(values[..1000].iter().all(|&value| value == input.read::<u64>()));
                assert_eq!(input.vec::<u64>(values.len() - 1000), values[1000..]);
                assert!(!input.has_next());
            }
        }
    }
}

#[test]
fn signs_and_residues() {
    let values: Vec<i64> = crate::magnitudes(2).iter().map(|&x| if x % 3 == 0 { !x } else { x } as i64).collect();
    let text = joined(&values, &[" "]);
    assert_eq!(Reader::new(text.as_bytes()).vec::<i64>(values.len()), values);
    let residues: Vec<_> = values.iter().map(Mod998244353::from).collect();
    assert_eq!(Reader::new(text.as_bytes()).vec::<Mod998244353>(values.len()), residues);
}

#[test]
fn every_type() {
    let text = format!("-128 +255 {} {} 007 1e-3 .5 é слово 1 2 ab", i128::MIN, u128::MAX);
    for mut input in readers(text.as_bytes()) {
        assert_eq!(input.read::<(i8, u8, i128, u128, usize)>(), (-128, 255, i128::MIN, u128::MAX, 7));
        assert_eq!(input.read::<(f64, f32, char, String, [isize; 2])>(), (1e-3, 0.5, 'é', "слово".into(), [1, 2]));
        assert_eq!((input.vec::<u8>(0), input.bytes()), (vec![], b"ab".to_vec()));
    }
}

#[test]
fn token_longer_than_the_buffer() {
    let word = "7".repeat(700_000);
    for mut input in readers(format!("1 {word}\r\n{word}").as_bytes()) {
        assert!(input.read::<(u8, String, String)>() == (1, word.clone(), word.clone()));
    }
}

fn panic_message<T: Readable>(text: &[u8], count: usize) -> String {
    let panic = catch_unwind(|| drop(Reader::new(text).vec::<T>(count))).expect_err("the text was accepted");
    panic.downcast_ref::<String>().cloned().unwrap_or_else(|| panic.downcast_ref::<&str>().unwrap().to_string())
}

/// The token is refused and shown, at every offset within the vector parser's blocks.
fn refuses<T: Readable>(token: &str) {
    for before in (0..40).step_by(3) {
        let text = format!("{}{token}{}", "1  ".repeat(before), " 1".repeat(80));
        let message = panic_message::<T>(text.as_bytes(), before + 50);
        assert!(message.starts_with(&format!("Reader: cannot read \"{token}\" as ")), "{message}");
    }
}

#[test]
fn bad_tokens_are_shown() {
    for token in
        ["x", "12x", "1.5", "1,000", "-", "--1", "1-2", "1:", "/1", "1\x002", "1\u{a0}2", "１", "4294967296", "-1"]
    {
        refuses::<u32>(token);
    }
    refuses::<i8>("128");
    refuses::<i64>("9223372036854775808");
    refuses::<u64>("18446744073709551616");
    refuses::<u64>("100000000000000000000000000000001");
    refuses::<Mod998244353>("1e9");
    ["1e999", "nan", "inf", "1,5"].into_iter().for_each(refuses::<f64>);
    refuses::<char>("ab");
}

#[test]
fn early_end_and_other_encodings_are_named() {
    assert_eq!(panic_message::<u8>(b"1 2\n", 3), "Reader: unexpected end of input");
    assert_eq!(panic_message::<u8>(b"", usize::MAX), "Reader: unexpected end of input");
    assert!(panic_message::<u8>(b"\xff\xfe1\x00 \x002\x00", 2).contains("UTF-16"));
    assert!(panic_message::<u8>(b"\xfe\xff\x001\x00 \x002", 2).contains("UTF-16"));
    assert!(panic_message::<String>(b"caf\xe9", 1).contains("cannot read"));
}

#[test]
fn waits_for_no_more_than_the_token() {
    struct Judge(Option<String>);
    impl Read for Judge {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.take().expect("the reader waited for a reply that is not due").as_bytes().read(buffer)
        }
    }
    for count in [0, 1, 500] {
        let mut input = Reader::new(Judge(Some("5 ".repeat(count) + "9\n")));
        assert_eq!((input.vec::<u32>(count), input.read::<u32>()), (vec![5; count], 9));
    }
}
