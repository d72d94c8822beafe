//! The names of functions that other systems have, and what to write in their place.

use super::source::quote;

const FUNCTIONS: &str = "sqrt cbrt root surd exp log ln log2 log10 sin cos tan cot sec csc asin acos atan arcsin \
    arccos arctan sinh cosh tanh coth abs sign sgn conj conjugate floor ceil erf factorial binomial pow power min max \
    diff det rational fraction integer";

/// Whether a word is the usual name of a function, in any case.
pub(super) fn is_function(word: &str) -> bool {
    FUNCTIONS.split(' ').any(|function| function.eq_ignore_ascii_case(word))
}

/// Says that a function is not read, and what to write in its place.
pub(super) fn function_advice(function: &str) -> String {
    let advice = match function.to_ascii_lowercase().as_str() {
        "sqrt" | "cbrt" | "root" | "surd" => {
            "for sqrt(2), either write a new variable `s` and add the generator `s^2 - 2`, or work over the field \
             `Q[s]/(s^2-2)`"
        }
        "sin" | "cos" | "tan" => "write new variables `s` and `c` for a sine and a cosine, and add `s^2 + c^2 - 1`",
        "rational" | "fraction" | "integer" => "write a fraction as `1/3`",
        "pow" | "power" => "write a power as `x^2`",
        _ => "write its value, or a new variable with an equation that defines it",
    };
    format!("the function {} is not part of a polynomial: {advice}", quote(function))
}
