use fftkit::prelude::*;

fn check_table<const M: u32>(n: usize) {
    let (table, one) = (Factorials::<M>::new(n), ModInt::<M>::from(1));
    assert_eq!((table.factorials().len(), table.inverse_factorials().len()), (n + 1, n + 1));
    let (mut factorial, mut pascal_row) = (one, vec![one]);
    for k in 0..=n {
        if k > 0 {
            factorial *= ModInt::from(k as i64);
            assert_eq!(table.inverse(k) * ModInt::from(k as i64), one);
        }
        assert_eq!(table.factorial(k), factorial);
        assert_eq!(table.inverse_factorial(k) * factorial, one);
        pascal_row.push(ModInt::from(0));
        assert_eq!((0..=k + 1).map(|j| table.binomial(k, j)).collect::<Vec<_>>(), pascal_row);
        for j in (1..=k + 1).rev() {
            pascal_row[j] = pascal_row[j] + pascal_row[j - 1];
        }
    }
}

#[test]
fn tables_match_their_definitions() {
    for n in (0..40).chain([300]) {
        check_table::<998_244_353>(n);
        check_table::<2_147_483_647>(n);
        check_table::<1>(n);
    }
    check_table::<2>(1);
    check_table::<17>(16);
    check_table::<{ 11 * 13 }>(10);
}

#[test]
#[should_panic(expected = "Factorials::new: 17! is not invertible modulo 17")]
fn a_table_stops_before_the_prime() {
    Factorials::<17>::new(17);
}

#[test]
#[should_panic(expected = "Factorials::new: 11! is not invertible modulo 121")]
fn a_table_stops_before_the_smallest_factor() {
    Factorials::<121>::new(11);
}

#[test]
#[should_panic(expected = "Factorials::binomial: 6 is past the table's end, 5")]
fn a_binomial_past_the_table_is_refused() {
    Factorials::<17>::new(5).binomial(6, 7);
}

#[test]
#[should_panic(expected = "Factorials::inverse: 0 is not invertible")]
fn zero_has_no_inverse() {
    Factorials::<17>::new(5).inverse(0);
}

#[test]
fn counts_of_arrangements() {
    ModRuntime::set_modulus(1009);
    let table = Factorials::<RUNTIME>::new(24);
    let mut catalan = vec![ModRuntime::from(1)];
    for n in 0..=12 {
        assert_eq!(table.catalan(n), catalan[n]);
        catalan.push((0..=n).map(|i| catalan[i] * catalan[n - i]).sum());
        for k in 0..=12 {
            assert_eq!(table.permutations(n, k), (0..k).map(|i| n as i64 - i as i64).product());
            assert_eq!(table.multichoose(n, k) * table.factorial(k), (n..n + k).product());
            assert_eq!(table.multinomial(&[n, 0, k]), table.binomial(n + k, k));
            assert_eq!(table.binomial_signed(n as i64, k as i64), table.binomial(n, k));
            assert!(table.binomial_signed(-1 - n as i64, k as i64).is_zero());
            assert!(table.binomial_signed(n as i64, -1 - k as i64).is_zero());
        }
    }
}

#[test]
#[should_panic(expected = "Factorials::catalan: 12 is past the table's end, 11")]
fn a_catalan_number_needs_twice_its_index() {
    Factorials::<101>::new(11).catalan(6);
}
