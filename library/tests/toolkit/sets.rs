use crate::*;

type Transform<const M: u32> = fn(&mut [ModInt<M>]);

/// Holds `forward` to the matrix with these `entries`, and `inverse` to undoing it.
fn check_pair<const M: u32>(
    values: &[ModInt<M>],
    [forward, inverse]: [Transform<M>; 2],
    entries: fn(usize, usize) -> i64,
) {
    let row = |k: usize| values.iter().enumerate().map(|(i, value)| value * entries(k, i)).sum();
    let mut changed = values.to_vec();
    forward(&mut changed);
    assert_eq!(changed, (0..values.len()).map(row).collect::<Vec<_>>());
    inverse(&mut changed);
    assert_eq!(changed, values);
}

#[test]
fn transforms() {
    fn check<const M: u32>(rng: &mut Rng) {
        for len in [0, 1, 2, 8, 64, 512] {
            let values = random::<M>(rng, len);
            check_pair(&values, [subset_zeta, subset_mobius], |k, i| (k & i == i).into());
            check_pair(&values, [superset_zeta, superset_mobius], |k, i| (k & i == k).into());
            if ModInt::<M>::modulus() % 2 == 1 {
                check_pair(&values, [walsh, iwalsh], |k, i| (-1i64).pow((k & i).count_ones()));
            }
        }
        for len in (0..12).chain([49, 50, 300]) {
            let values = random::<M>(rng, len);
            check_pair(&values, [divisor_zeta, divisor_mobius], |k, i| (k == i || k * i > 0 && k % i == 0).into());
            check_pair(&values, [multiple_zeta, multiple_mobius], |k, i| (k == i || k * i > 0 && i % k == 0).into());
        }
    }
    for_moduli!(check: ANY_MODULI);
}

#[test]
fn series_of_sets() {
    fn check<const M: u32>(rng: &mut Rng) {
        for (len, count) in [(1, 0), (1, 3), (2, 1), (8, 0), (8, 12), (128, 3), (128, 20)] {
            let (mut series, weights, f) = (random::<M>(rng, len), random::<M>(rng, len), random(rng, count));
            let subsets = |set: usize| (0..len).filter(move |part| part & set == *part);
            let times =
                |a: &Poly<M>| (0..len).map(|k| subsets(k).map(|i| a[i] * series[k - i]).sum::<ModInt<M>>()).collect();
            let powers: Vec<Poly<M>> =
                std::iter::successors(Some(Poly::from([1]).prefix(len)), |a| Some(times(a))).take(count).collect();
            let composed: Poly<M> = powers.iter().zip(&f).map(|(power, factor)| power * factor).sum();
            assert_eq!(set_compose(&f, &series), composed.prefix(len)[..]);
            let projected = powers.iter().map(|power| power.iter().zip(&weights).map(|(x, weight)| x * weight).sum());
            assert_eq!(set_power_projection(&series, &weights, count), projected.collect::<Vec<_>>());

            series[0] = ModInt::ZERO;
            let mut partitions = vec![ModInt::<M>::from(1)];
            for set in 1..len {
                let with_lowest = subsets(set).filter(|part| part >> set.trailing_zeros() & 1 == 1);
                partitions.push(with_lowest.map(|part| series[part] * partitions[set - part]).sum());
            }
            assert_eq!((set_exp(&series), set_log(&partitions)), (partitions, series.to_vec()));
        }
    }
    for_moduli!(check: ANY_MODULI);
}

#[test]
fn colourings() {
    fn check<const M: u32>(rng: &mut Rng) {
        for (n, m) in (0..7).flat_map(|n| [(n, 0), (n, n / 2), (n, n), (n, n)]) {
            let edges: Vec<_> = (0..m).map(|_| (rng.usize(..n), rng.usize(..n))).collect();
            let polynomial = chromatic_polynomial::<M>(n, &edges);
            assert_eq!(polynomial.len(), n + 1);
            for k in 0..=n {
                let colour = |all: usize, vertex: usize| all / k.pow(vertex as u32) % k;
                let proper =
                    (0..k.pow(n as u32)).filter(|&all| edges.iter().all(|&(u, v)| colour(all, u) != colour(all, v)));
                assert_eq!(polynomial.evaluate_at(k), proper.count().into());
            }
        }
    }
    for_moduli!(check: [1, 2, 360, 1000000007u32]);
}
