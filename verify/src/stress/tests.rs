//! Formats, their inputs and their shrinking, with no program run.

use super::parser::parse;
use super::shrink::shrink;
use super::Format;
use std::collections::{BTreeSet, HashSet};
use std::time::{Duration, Instant};

type Lines = Vec<Vec<i64>>;

fn lines(input: &str) -> Lines {
    input.lines().map(|line| line.split_whitespace().map(|word| word.parse().unwrap()).collect()).collect()
}

/// The inputs that shrinking ends at from the first failing seeds. Each input on the way must be valid.
fn smallest(format: &str, is_valid: fn(&Lines) -> bool, fails: fn(&Lines) -> bool) -> BTreeSet<String> {
    let format: Format = format.parse().unwrap();
    let check = |input: &str| {
        assert!(is_valid(&lines(input)), "{input}");
        fails(&lines(input))
    };
    let failing = (0..5000).map(|seed| format.random(seed, true).unwrap()).filter(|input| check(&input.text));
    let shrunk = failing.take(12).map(|input| {
        let mut best = input.text.clone();
        let deadline = Instant::now() + Duration::from_secs(600);
        let result =
            shrink(&format, input, deadline, &mut |input| Ok(check(input).then(|| best = input.to_owned()).is_some()));
        assert!(result.is_ok());
        best.trim_end().replace('\n', "; ")
    });
    shrunk.collect()
}

fn only(input: &str) -> BTreeSet<String> {
    [input.to_owned()].into()
}

fn is_list(input: &Lines) -> bool {
    input[1].len() as i64 == input[0][0]
}

/// Whether the edges are simple and within 1..=n, and how many parts they leave.
fn parts(n: i64, edges: &[Vec<i64>]) -> Option<usize> {
    let (mut part, mut seen): (Vec<i64>, _) = ((0..=n).collect(), HashSet::new());
    for edge in edges {
        let (u, v) = (edge[0].min(edge[1]), edge[0].max(edge[1]));
        (1 <= u && u < v && v <= n && seen.insert((u, v))).then_some(())?;
        let (from, to) = (part[u as usize], part[v as usize]);
        part.iter_mut().filter(|it| **it == from).for_each(|it| *it = to);
    }
    Some(part[1..].iter().collect::<HashSet<_>>().len())
}

fn largest_degree(edges: &[Vec<i64>]) -> usize {
    let ends = || edges.iter().flat_map(|edge| &edge[..2]);
    ends().map(|vertex| ends().filter(|&other| other == vertex).count()).max().unwrap_or(0)
}

#[test]
fn lists_shrink_to_the_least_that_fails() {
    let format = "n=1..40; a[n]=-1e9..1e9";
    assert_eq!(smallest(format, is_list, |it| it[1].iter().all(|&x| x < 0)), only("1; -1"));
    assert_eq!(smallest(format, is_list, |it| it[1].iter().any(|&x| x > 123_456)), only("1; 123457"));
    assert_eq!(
        smallest(format, is_list, |it| it[1].windows(2).any(|it| it[0] == it[1] && it[0] > 9)),
        only("2; 10 10")
    );
    let overflows = |it: &Lines| it[1].iter().sum::<i64>() > i32::MAX.into();
    assert_eq!(smallest(format, is_list, overflows), only("3; 147483648 1000000000 1000000000"));
}

#[test]
fn sorted_and_distinct_lists_and_permutations_stay_so() {
    let rises =
        |it: &Lines| is_list(it) && it[1].is_sorted_by(|a, b| a < b) && it[1].iter().all(|x| (1..=12).contains(x));
    assert_eq!(
        smallest("n=1..20; a[n]=sorted distinct 1..12", rises, |it| it[1].len() > 2 && it[1][2] > 6),
        only("3; 1 2 7")
    );
    let is_permutation = |it: &Lines| is_list(it) && (1..=it[0][0]).all(|x| it[1].contains(&x));
    let falls_twice = |it: &Lines| it[1].windows(3).any(|it| it[0] > it[1] && it[1] > it[2]);
    assert_eq!(smallest("n=1..12; p[n]=perm", is_permutation, falls_twice), only("3; 3 2 1"));
}

#[test]
fn queries_follow_the_list_that_they_point_into() {
    let is_valid = |it: &Lines| {
        is_list(it)
            && it.len() as i64 == 2 + it[0][1]
            && it[2..].iter().all(|q| 1 <= q[0] && q[0] <= q[1] && q[1] <= it[0][0])
    };
    let fails = |it: &Lines| it[2..].iter().any(|q| q[0] < q[1] && it[1][q[1] as usize - 1] == 7);
    assert_eq!(smallest("n=1..9 q=1..9; a[n]=0..9; q*{l=1..n r=l..n}", is_valid, fails), only("2 1; 0 7; 1 2"));
}

#[test]
fn one_of_many_tests_and_one_cell_of_a_grid_are_left() {
    let is_valid =
        |it: &Lines| it.len() as i64 == 1 + 2 * it[0][0] && it[1..].chunks(2).all(|test| is_list(&test.to_vec()));
    let fails = |it: &Lines| it[1..].chunks(2).any(|test| test[1].contains(&8));
    assert_eq!(smallest("t=1..5; t*{n=1..5; a[n]=1..9}", is_valid, fails), only("1; 1; 8"));
    let is_grid =
        |it: &Lines| it.len() as i64 == 1 + it[0][0] && it[1..].iter().all(|row| row.len() as i64 == it[0][1]);
    assert_eq!(smallest("n=1..6 m=1..6; g[n][m]=0..9", is_grid, |it| it[1..].concat().contains(&5)), only("1 1; 5"));
}

#[test]
fn trees_and_graphs_stay_so() {
    let is_tree = |it: &Lines| it.len() as i64 == it[0][0] && parts(it[0][0], &it[1..]) == Some(1);
    let stars = smallest("n=1..15; tree(n){w=1..9}", is_tree, |it| largest_degree(&it[1..]) > 2);
    assert!(!stars.is_empty() && stars.iter().all(|star| star.starts_with("4; ")), "{stars:?}");
    let is_connected = |it: &Lines| it.len() as i64 == 1 + it[0][1] && parts(it[0][0], &it[1..]) == Some(1);
    let cycles = smallest("n=1..9 m=n-1..20; connected(n,m)", is_connected, |it| it[0][1] >= it[0][0]);
    assert!(!cycles.is_empty() && cycles.iter().all(|cycle| cycle.starts_with("3 3; ")), "{cycles:?}");
    let is_dag = |it: &Lines| parts(it[0][0], &it[1..]).is_some() && it[1..].iter().all(|edge| edge[0] < edge[1]);
    assert_eq!(smallest("n=1..8 m=0..28; dag(n,m)", is_dag, |it| it[0][1] > 0), only("2 1; 1 2"));
}

#[test]
fn a_small_format_gives_exactly_the_inputs_that_it_describes() {
    for (format, all) in [
        ("n=0..2; a[n]=7; 9", "0||9 1|7|9 2|7_7|9"),
        ("_k=1..2 s[_k]='a-b'", "a aa ab b ba bb"),
        ("n=1..3 m=2..n", "2_2 3_2 3_3"),
        ("p[3]=perm0", "0_1_2 0_2_1 1_0_2 1_2_0 2_0_1 2_1_0"),
        ("g[2][1]=\".#\"", "#|# #|. .|# .|."),
        ("1*{\"add\" x=-1..=0 | c='-+'}", "+ - add_-1 add_0"),
        ("k=2^3*(1+1)-max(1,10/3) 1_0e2 -2^2", "13_996"),
        ("graph0(2,1)\r\ntree(1)", "0_1 1_0"),
    ] {
        let parsed: Format = format.parse().unwrap();
        let inputs = (0..300).map(|seed| parsed.input(seed).unwrap().trim_end().replace(' ', "_").replace('\n', "|"));
        assert_eq!(Vec::from_iter(inputs.collect::<BTreeSet<_>>()).join(" "), all, "{format}");
    }
}

#[test]
fn a_mistake_is_shown_at_its_column() {
    let mistake = |format: &str| format.parse::<Format>().and_then(|format| format.input(1)).unwrap_err().to_string();
    assert_eq!(
        mistake("n=1..5; a[n=1..9"),
        "column 12 of the input's format: expected `]`\n  n=1..5; a[n=1..9\n             ^"
    );
    for (format, column, words) in [
        ("", 1, "expected an item"),
        ("n=1..5; a[m]=1..9", 11, "`m` has no value"),
        ("n=1..5, m=1..5", 7, "with spaces"),
        ("n=5..1", 3, "empty"),
        ("n=1..", 6, "expected a number"),
        ("x=0.5..1", 4, "whole"),
        ("a[2]=1..9 b=1..a", 16, "not one number"),
        ("2*{x=1..9} y=x", 14, "`x` has no value"),
        ("s[3]=\"z-a\"", 6, "no range"),
        ("p=perm", 3, "needs a list"),
        ("n=3 a[5]=distinct 1..n", 5, "not 5 distinct"),
        ("graph(3,4)", 1, "no such graph"),
        ("n=1e9; a[n]=0..1", 8, "at most"),
        (&"(".repeat(99), 34, "nested"),
    ] {
        let said = mistake(format);
        assert!(said.starts_with(&format!("column {column} ")) && said.contains(words), "{said}");
    }
}

/// `FUZZ_RUNS` makes it longer.
#[test]
fn a_mangled_format_is_refused_or_gives_inputs_that_can_be_edited() {
    let sound = [
        "n = 1 .. 8 m = 1 .. n ; a [ n ] = sorted distinct - 5 .. 5 ; p [ m ] = perm",
        "t = 1 .. 3 ; t * { _k = 0 .. 2 ^ 2 g [ _k ] [ t ] = 'a-c' | \"x\" min ( t , 2 ) .. 9 / t }",
        "n = 1 .. 6 m = n - 1 .. n * n ; connected ( n , m ) { w [ 2 ] = 0 .. n } tree0 ( n ) dag ( n , n )",
    ];
    let odd = ["1e36", "1e37", "0", "é", "\n", "\0", "'", ".", "''", "..="];
    let words: Vec<&str> = sound.iter().flat_map(|format| format.split(' ')).chain(odd).collect();
    let runs = std::env::var("FUZZ_RUNS").map_or(3000, |runs| runs.parse().unwrap());
    let (mut rng, mut accepted) = (fastrand::Rng::with_seed(1), 0);
    for seed in 0..runs {
        let mut format: Vec<&str> = sound[rng.usize(..sound.len())].split(' ').collect();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..format.len());
            format.splice(at..at + rng.usize(..2), rng.choice(&words).copied().filter(|_| rng.u8(..4) > 0));
        }
        let text = format.join(if rng.u8(..8) == 0 { "" } else { " " });
        match parse(&text).and_then(|format| Ok((format.random(seed, true)?, format))) {
            Err(mistake) => assert!(mistake.column <= text.chars().count(), "{}", mistake.shown_in(&text)),
            Ok((input, format)) => {
                assert_eq!(format.nearest(&input.draws).unwrap().text, input.text, "{text}");
                let deadline = Instant::now() + Duration::from_millis(2);
                let _ = shrink(&format, input, deadline, &mut |_| Ok(rng.u8(..4) == 0));
                accepted += 1;
            }
        }
    }
    assert!(accepted > runs / 50, "{accepted}");
}
