//! What holds for every problem.

use super::kit::{line, Input};
use super::{Fault, GeneratedCase, Problem};
use crate::answer::{Expected, Mismatch};
use std::collections::HashSet;

fn input_of(case: &GeneratedCase) -> Vec<u8> {
    let mut input = Vec::new();
    case.write_input(&mut input).unwrap();
    input
}

/// Calls `test` with each small case's name, input and right output.
fn for_small_cases(mut test: impl FnMut(&Problem, &str, &[u8], &str)) {
    for problem in Problem::all() {
        for case in problem.cases().iter().filter(|case| case.is_small()) {
            let input = input_of(case);
            let output = (problem.definition)(&mut Input::new(&input[..])).unwrap();
            test(problem, &format!("{} {}", problem.id, case.name()), &input, &output);
        }
    }
}

/// The output with one token changed, unreduced, misspelled, missing or added.
fn corruptions(output: &str, rng: &mut fastrand::Rng) -> Vec<String> {
    let tokens: Vec<&str> = output.split_ascii_whitespace().collect();
    let mut corruptions = vec![format!("{output} 0")];
    if tokens.is_empty() {
        return corruptions;
    }
    for i in [0, rng.usize(..tokens.len()), tokens.len() - 1] {
        let token = tokens[i];
        let (head, last) = token.split_at(token.len() - 1);
        let mut changes = vec![String::new(), format!("0{token}"), format!("{head}{}", u8::from(last != "1"))];
        changes.extend(token.parse::<u128>().ok().and_then(|n| n.checked_add(998_244_353)).map(|n| n.to_string()));
        corruptions
            .extend(changes.iter().map(|new| [&tokens[..i], &[new.as_str()], &tokens[i + 1..]].concat().join(" ")));
    }
    corruptions
}

#[test]
fn ids_and_addresses_are_distinct() {
    let count = Problem::all().count();
    assert_eq!(Problem::all().map(Problem::id).collect::<HashSet<_>>().len(), count);
    assert_eq!(Problem::all().map(Problem::url).collect::<HashSet<_>>().len(), count);
}

#[test]
fn each_problem_has_small_and_large_cases_that_never_change() {
    for problem in Problem::all() {
        let (cases, again) = (problem.cases(), problem.cases());
        assert!(cases[0].is_small() && !cases[cases.len() - 1].is_small(), "{}", problem.id);
        for (case, same) in cases.iter().zip(&again).filter(|(case, _)| case.is_small()) {
            assert_eq!(input_of(case), input_of(same), "{} {}", problem.id, case.name());
        }
    }
}

#[test]
fn each_check_accepts_the_definition() {
    for_small_cases(|problem, name, input, output| {
        let result = problem.check(input, output.as_bytes());
        assert!(result.is_ok(), "{name}: {result:?}");
    });
}

#[test]
fn each_check_rejects_a_corrupted_answer() {
    let mut rng = fastrand::Rng::with_seed(1);
    for_small_cases(|problem, name, input, output| {
        // Where many answers are right a change may hit another; those problems have tests of their own.
        let count = if problem.has_many_answers() { 3 } else { usize::MAX };
        for corrupted in corruptions(output, &mut rng).iter().take(count) {
            let result = problem.check(input, corrupted.as_bytes());
            assert!(matches!(result, Err(Fault::Wrong(_))), "{name}: {result:?} for {corrupted}");
        }
    });
}

#[test]
fn one_bad_number_in_a_million_is_found_and_put_right() {
    let problem = Problem::find("convolution_mod").unwrap();
    let case = problem.cases().into_iter().find(|case| case.name() == "max_random_00").unwrap();
    let input = input_of(&case);
    let numbers: Vec<u64> = Input::new(&input[..]).list(2 + (1 << 20)).unwrap();
    let (a, b) = numbers[2..].split_at(1 << 19);
    let right = ac_library::convolution::convolution_raw::<_, ac_library::Mod998244353>(a, b);
    let judge = |output: &[u64]| match problem.judge(&case, &input[..], line(output).as_bytes()).err()? {
        Fault::Wrong(mismatch) => Some((mismatch.token?, mismatch.expected)),
        Fault::Unjudged(error) => panic!("{error}"),
    };
    let changed = |by: u64| [&right[..777_777], &[right[777_777] + by], &right[777_778..]].concat();
    let residue = || Expected::Described("a number from 0 to 998244352".into());
    assert_eq!(judge(&right), None);
    assert_eq!(judge(&changed(1)), Some((777_777, Expected::Token(right[777_777].to_string()))));
    assert_eq!(judge(&changed(998_244_353)), Some((777_777, residue())));
    assert_eq!(judge(&right[1..]), Some((right.len() - 1, residue())));
    let end = Expected::Described("the end of the output".into());
    assert_eq!(judge(&[&right[..], &[0]].concat()), Some((right.len(), end)));
}

#[test]
fn the_usual_slips_of_a_product_are_met_by_some_case() {
    let inputs: Vec<Vec<u8>> = Problem::find("convolution_mod").unwrap().cases().iter().map(input_of).collect();
    let heads: Vec<Vec<u64>> = inputs.iter().map(|input| Input::new(&input[..]).list(3).unwrap()).collect();
    let meets = |slip: fn(u64, u64, u64) -> bool| heads.iter().any(|head| slip(head[0], head[1], head[2]));
    assert!(meets(|n, m, first| (19..=32).contains(&n.min(m)) && first == 998_244_352), "an unreduced schoolbook sum");
    assert!(meets(|n, m, _| n + m > 1 << 18 && (n + m - 2).is_power_of_two()), "a long transform one term too short");
}

#[test]
fn a_check_that_names_the_right_token_names_that_of_the_definition() {
    let (mut rng, mut naming) = (fastrand::Rng::with_seed(2), HashSet::new());
    for_small_cases(|problem, name, input, output| {
        let mut tokens: Vec<&str> = output.split_ascii_whitespace().collect();
        let Some(i) = rng.choice(0..tokens.len()).filter(|_| !problem.has_many_answers()) else { return };
        let right = tokens[i];
        tokens[i] = if right == "1" { "2" } else { "1" };
        let result = problem.check(input, tokens.join(" ").as_bytes());
        if let Err(Fault::Wrong(Mismatch { token, expected: Expected::Token(expected) })) = result {
            assert_eq!((token, expected.as_str()), (Some(i), right), "{name}");
            naming.insert(problem.id);
        }
    });
    assert!(2 * naming.len() > Problem::all().count(), "only {} checks named a token", naming.len());
}
