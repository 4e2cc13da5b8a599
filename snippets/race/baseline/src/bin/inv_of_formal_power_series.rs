use baseline::{inverse, print_line, residues, Input};

fn main() {
    let mut input = Input::read_all();
    let n = input.value();
    print_line(inverse(&residues(input.list(n)), n));
}
