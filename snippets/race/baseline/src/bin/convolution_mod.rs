use baseline::{print_line, residues, Input};

fn main() {
    let (a, b) = Input::read_all().two_lists();
    print_line(ac_library::convolution(&residues(a), &residues(b)));
}
