//! Counting problems that are products in disguise.

mod colourings;
mod correlation;
mod far_factorials;
mod increasing;
mod lifted;
mod numbers;
mod power_sums;
mod subset_sum;
mod sums;
mod tree;

pub use self::colourings::chromatic_polynomial;
pub use self::correlation::{correlate, correlate_i64, cyclic_dot_products, stripe_fits};
pub use self::far_factorials::factorials_of;
pub use self::increasing::count_increasing_sequences;
pub use self::numbers::{bell_numbers, bernoulli_numbers};
pub use self::numbers::{stirling_first_column, stirling_first_row, stirling_second_column, stirling_second_row};
pub use self::power_sums::{geometric_sum, geometric_sum_limit, powers_of_naturals};
pub use self::subset_sum::subset_sum_counts;
pub use self::sums::{repeated_sums, sum_counts};
pub use self::tree::tree_distance_counts;
