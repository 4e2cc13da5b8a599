use crate::*;

fn by_definition(a: &[i64], b: &[i64]) -> Vec<i64> {
    let mut least = vec![i64::MAX; if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 }];
    for (i, x) in a.iter().enumerate() {
        least.iter_mut().skip(i).zip(b).for_each(|(least, y)| *least = (x + y).min(*least));
    }
    least
}

fn convex(rng: &mut Rng, len: usize, steepest: i64) -> Vec<i64> {
    let mut slopes: Vec<i64> = (0..len).map(|_| rng.i64(-steepest..=steepest)).collect();
    slopes.sort_unstable();
    slopes.iter().scan(rng.i64(-99..99), |height, slope| Some(std::mem::replace(height, *height + slope))).collect()
}

#[test]
fn least_sums() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..3000 {
        let [n, m] = [0; 2].map(|_| rng.usize(..600) >> rng.u32(..9));
        let [steepest, noise, trend] = [0; 3].map(|_| [0, 2, 100, 1 << 40][rng.usize(..4)]);
        let (a, sign) = (convex(&mut rng, n, steepest), [1, -1][rng.usize(..2)]);
        let b: Vec<i64> = convex(&mut rng, m, trend).iter().map(|y| sign * y + rng.i64(0..=noise)).collect();
        let concave: Vec<i64> = a.iter().map(|x| -x).collect();
        assert_eq!(min_plus_convex(&a, &b), by_definition(&a, &b));
        assert_eq!(min_plus_concave(&concave, &b), by_definition(&concave, &b));
    }
}

#[test]
fn sums_may_reach_the_ends_of_their_type() {
    assert_eq!(min_plus_convex(&[200u8, 0, 200], &[55, 0]), [255, 55, 0, 200]);
    assert_eq!(min_plus_concave(&[i64::MIN, i64::MAX, i64::MIN], &[0]), [i64::MIN, i64::MAX, i64::MIN]);
}
