//! Whether a number is prime, by Miller and Rabin's test.

use crate::Truth;
use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

/// These first twelve bases are known to be enough below 2^64.
const BASES: [u32; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// A smaller number is tested by trial division.
const FIRST_LARGE: u32 = 1 << 24;

/// A number with more bits is only tried for small factors.
const WIDEST_TESTED: u64 = 1024;

/// `number` is at least 2.
pub(crate) fn is_prime(number: &BigInt) -> Truth {
    if let Some(small) = number.to_u32().filter(|&small| small < FIRST_LARGE) {
        let has_divisor = (2..=small.isqrt()).any(|divisor| small % divisor == 0);
        return Truth::from(!has_divisor);
    }

    // The number is larger than every base, so a base that divides it is a proper factor.
    if BASES.into_iter().any(|base| (number % base).is_zero()) {
        return Truth::False;
    }
    if number.bits() > WIDEST_TESTED {
        return Truth::Unknown;
    }

    if !BASES.into_iter().all(|base| passes(number, base)) {
        return Truth::False;
    }
    Truth::known(number.bits() <= 64, false)
}

/// Whether the number is a strong probable prime to this base, as every larger prime is.
///
/// With `number - 1 = odd · 2^twos`, either `base^odd` is 1, or one of its first squares is -1.
fn passes(number: &BigInt, base: u32) -> bool {
    let minus_one: BigInt = number - 1;
    let twos = minus_one.trailing_zeros().expect("it is not 0");
    let odd = &minus_one >> twos;

    let mut power = BigInt::from(base).modpow(&odd, number);
    if power.is_one() {
        return true;
    }

    for _ in 0..twos {
        if power == minus_one {
            return true;
        }
        power = &power * &power % number;
    }
    false
}
