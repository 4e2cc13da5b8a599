//! What is known of the standard library. A name that is missing here only makes a bundle larger.

use rustc_hash::FxHashSet;
use std::sync::LazyLock;

fn lists(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

/// Whether it is one of the standard macros, which take their arguments as ordinary code.
pub fn is_macro(name: &str) -> bool {
    const NAMES: &str = "addr_of addr_of_mut asm assert assert_eq assert_ne cfg column compile_error concat dbg \
        debug_assert debug_assert_eq debug_assert_ne env eprint eprintln file format format_args global_asm include \
        include_bytes include_str is_aarch64_feature_detected is_x86_feature_detected line matches module_path \
        offset_of option_env panic pin print println stringify thread_local todo try unimplemented unreachable vec \
        write writeln";
    // Every invocation asks, in several passes.
    static SET: LazyLock<FxHashSet<&str>> = LazyLock::new(|| NAMES.split(' ').collect());
    SET.contains(name)
}

/// Whether `name`, unless the bundle defines it, is a type or trait that every module sees.
pub fn is_in_prelude(name: &str) -> bool {
    const NAMES: &str = "bool char f32 f64 i8 i16 i32 i64 i128 isize str u8 u16 u32 u64 u128 usize \
        Box Default From Into IntoIterator Iterator Option Result String Vec";
    lists(NAMES, name)
}

/// Types, and traits that the prelude has or that have no members.
const SILENT: &str = "Arc Arguments AtomicBool AtomicI32 AtomicI64 AtomicIsize AtomicPtr AtomicU32 AtomicU64 AtomicU8 \
    AtomicUsize BTreeMap BTreeSet BinaryHeap Bound Box BufReader BufWriter BuildHasherDefault Bytes Cell Chain Chars \
    Cloned Cow Cursor DefaultHasher Duration Entry Enumerate Equal Err Eq ErrorKind File Formatter FpCategory Fuse \
    FusedIterator Greater HashMap HashSet Infallible Instant IntoIter Iter IterMut Layout LazyLock Less LinkedList \
    ManuallyDrop Map MaybeUninit Mutex MutexGuard NonNull NonZeroUsize None Ok Once OnceCell OnceLock Option Ordering \
    ParseFloatError ParseIntError Peekable PhantomData Pin RandomState Range RangeFrom RangeFull RangeInclusive RangeTo \
    RangeToInclusive Rc Ref RefCell RefMut Result Rev Reverse RwLock Some SplitWhitespace Stderr Stdin StdinLock Stdout \
    StdoutLock String UnsafeCell Vec VecDeque Weak Wrapping Zip";

/// A standard trait, and all that can lead to its impls.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Trait {
    pub name: &'static str,
    members: &'static str,
    /// The operator, and the other words, by which code uses it.
    signs: &'static str,
    /// The other names through which any code may use it.
    relatives: &'static str,
    /// Whether the standard library never uses it unasked, so that some code must have its name or a sign.
    pub needs_cue: bool,
    /// Whether, but for bounds, only code that holds a value of the type can use it.
    pub needs_holder: bool,
}

const fn plain(name: &'static str, members: &'static str) -> Trait {
    Trait { name, members, signs: "", relatives: "", needs_cue: false, needs_holder: false }
}

const fn cued(name: &'static str, members: &'static str, signs: &'static str) -> Trait {
    Trait { signs, needs_cue: true, ..plain(name, members) }
}

const fn held(name: &'static str, members: &'static str, signs: &'static str, relatives: &'static str) -> Trait {
    Trait { signs, relatives, needs_holder: true, ..plain(name, members) }
}

const fn cued_and_held(name: &'static str, members: &'static str, signs: &'static str) -> Trait {
    Trait { needs_holder: true, ..cued(name, members, signs) }
}

const TRAITS: &[Trait] = &[
    held("Add", "add", "+", ""),
    held("Sub", "sub", "-", ""),
    held("Mul", "mul", "*", ""),
    held("Neg", "neg", "-", ""),
    held("From", "from", "? into try try_from try_into", "Into TryFrom TryInto"),
    // Any macro may format, and a formatter takes a `&dyn Debug`.
    held("Debug", "fmt", "! expect expect_err unwrap unwrap_err", "Error Formatter Termination"),
    // Without the impl, `to_string` would go on to the target of a `Deref`, and still compile.
    held("Display", "fmt", "! to_string", "Deref Error ToString"),
    cued_and_held("Div", "div", "/"),
    cued_and_held("Rem", "rem", "%"),
    cued_and_held("AddAssign", "add_assign", "+="),
    cued_and_held("SubAssign", "sub_assign", "-="),
    cued_and_held("MulAssign", "mul_assign", "*="),
    cued_and_held("DivAssign", "div_assign", "/="),
    cued_and_held("RemAssign", "rem_assign", "%="),
    cued_and_held("Sum", "sum", ""),
    cued_and_held("Product", "product", ""),
    cued("BitXor", "bitxor", "^"),
    cued("BitAndAssign", "bitand_assign", "&="),
    cued("BitOrAssign", "bitor_assign", "|="),
    cued("BitXorAssign", "bitxor_assign", "^="),
    cued("ShlAssign", "shl_assign", "<<="),
    cued("ShrAssign", "shr_assign", ">>="),
    cued("Shl", "shl", "<<"),
    cued("Shr", "shr", ">>"),
    cued("FromIterator", "from_iter", "collect"),
    cued("FromStr", "from_str", "parse"),
    cued("Binary", "fmt", ":b"),
    cued("Octal", "fmt", ":o"),
    cued("LowerHex", "fmt", ":x"),
    cued("UpperHex", "fmt", ":X"),
    cued("LowerExp", "fmt", ":e"),
    cued("UpperExp", "fmt", ":E"),
    plain("BitAnd", "bitand"),
    plain("BitOr", "bitor"),
    plain("Borrow", "borrow"),
    plain("BorrowMut", "borrow_mut"),
    plain("Deref", "deref"),
    plain("DerefMut", "deref_mut"),
    plain("Hash", "hash hash_slice"),
    plain("AsRef", "as_ref"),
    plain("AsMut", "as_mut"),
    plain("Default", "default"),
    plain("Extend", "extend"),
    plain("IntoIterator", "into_iter"),
    plain("Index", "index"),
    plain("IndexMut", "index_mut"),
    plain("Not", "not"),
    plain("TryFrom", "try_from"),
    plain("TryInto", "try_into"),
];

impl Trait {
    pub fn named(name: &str) -> Option<Trait> {
        TRAITS.iter().find(|known| known.name == name).copied()
    }

    pub fn is_conversion(self) -> bool {
        matches!(self.name, "From" | "TryFrom" | "FromStr" | "IntoIterator" | "FromIterator" | "AsRef")
    }

    /// Whether its impl is chosen by the exact type, as an operator's is, rather than by a search through `Deref`s.
    pub fn is_found_by_type(self) -> bool {
        self.members != "fmt" && (self.needs_cue || self.needs_holder)
    }

    /// What code that holds a value calls or applies to it.
    pub fn uses(self) -> impl Iterator<Item = &'static str> {
        self.members.split(' ').chain(self.signs.split_whitespace())
    }

    /// The names through which any code may use it.
    pub fn bounds(self) -> impl Iterator<Item = &'static str> {
        [self.name].into_iter().chain(self.relatives.split_whitespace())
    }

    /// `fmt` is no cue: every formatting trait has it.
    pub fn cues(self) -> impl Iterator<Item = &'static str> {
        self.bounds().chain(self.uses().filter(|&word| word != "fmt"))
    }
}

/// The traits that can do the work of `name`, itself among them, if the standard library is free to choose: which
/// method serves a sort or a sum changes from one version to the next.
pub fn alternatives(name: &str) -> Option<impl Iterator<Item = &'static str> + Clone + use<>> {
    const FAMILIES: [&str; 5] = [
        "PartialEq Eq PartialOrd Ord",
        "Iterator DoubleEndedIterator ExactSizeIterator",
        "Clone Copy",
        "Hash",
        "Borrow BorrowMut",
    ];
    FAMILIES.into_iter().find(|family| lists(family, name)).map(|family| family.split(' '))
}

/// Whether it is a common method that every judge's standard library has had for years.
pub fn is_old_method(name: &str) -> bool {
    const NAMES: &str = "abs add all any append as_mut as_ptr as_ref as_slice as_str binary_search borrow bytes ceil chain \
        chars checked_add checked_mul checked_sub chunks clear clone cmp collect concat contains copied cos count count_ones \
        count_zeros dedup default div div_euclid drain entry enumerate eq exp extend fill filter find first floor \
        flush fmt fold from get get_mut hash index insert into into_iter is_empty iter iter_mut join last leading_zeros len \
        ln load map max min mul neg new next parse peek pop position pow powi product push read rem rem_euclid remove \
        repeat replace reserve resize retain rev reverse round set signum sin size_hint skip sort split split_at sqrt \
        step_by store sub sum swap take to_string to_vec trailing_zeros trim truncate unwrap windows with_capacity \
        wrapping_add wrapping_mul wrapping_neg wrapping_sub write write_all write_fmt zip";
    lists(NAMES, name)
}

/// Whether it is a number type that is the same on every target.
pub fn is_fixed_width(name: &str) -> bool {
    lists("u8 u16 u32 u64 u128 i8 i16 i32 i64 i128 f32 f64 char", name)
}

/// The members that importing `name` from outside the bundle makes callable; none if they are not known.
pub fn members_offered(name: &str, is_standard: bool) -> Option<&'static str> {
    let is_camel_case = name.starts_with(char::is_uppercase) && (name.contains(char::is_lowercase) || !is_standard);
    if !is_camel_case || is_standard && lists(SILENT, name) {
        return Some("");
    }
    Trait::named(name).filter(|_| is_standard).map(|known| known.members)
}

/// The words between the braces of a format string.
pub fn format_words(text: &str) -> impl Iterator<Item = &str> {
    let specifications = text.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
    specifications.flat_map(|it| it.split(|c: char| !c.is_alphanumeric() && c != '_'))
}
