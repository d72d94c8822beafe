//! Every command over every kind of field. The inputs have integer coefficients, and answers that are the same in all
//! of these characteristics.

use super::{finish, spawn_with};
use std::process::Stdio;

/// Large enough that F4 gives up its direct attempt at another order. It has 81 solutions by Bézout's theorem.
/// Singular's `fglm` gives the leading monomials below, and the eliminant, which is squarefree.
const TOWER: &str = "a^3+b+1,b^3+c+2,c^3+d+3,d^3+a*b+5";

/// The twisted cubic, whose invariants are classical. Its Hilbert scheme is smooth of dimension 12 there.
const CUBIC: &str = "a*c-b^2,a*d-b*c,b*d-c^2";

/// Arguments, and a part of the output. The answers not credited above follow from the definitions in a few lines.
const CASES: &[(&str, &str)] = &[
    // The routes to an order are sparse FGLM, classical FGLM and homogenisation.
    ("gb -e TOWER --order lex --leading", "\nd^81,\nc,\nb,\na\n"),
    ("gb -e TOWER --order block:2,2 --leading", "\nc^3,\nd^27,\nb,\na\n"),
    ("gb -e TOWER --order block:2,3 --leading --variables a,b,c,d,e", "\nc^3,\nd^27,\nb,\na\n"),
    ("gb -e x^2,x*y+y^2 --order lex --hilbert-driven", "\ny^3,\nx*y + y^2,\nx^2\n"),
    ("gb -e x^2,x*y+y^2 --degree-limit 2", "\nx*y + y^2,\nx^2\n"),
    ("gb -e x^2-y,x*y-1 --order lex --certify", "\ny^3 - 1,\nx - y^2\n"),
    ("reduce -e x^2-y,y^2-2 -e x^5", "\n2*x\n"),
    ("member -e x^2,y^3 -e x+y --radical", "true\n"),
    ("mingens -e a,a+b^2", "\na,\nb^2\n"),
    ("basis -e x^2-y^2,x*y", "\n1,\ny,\nx,\ny^2\n"),
    ("eliminate -e x-t^2,y-t^3 --vars t", "\nx^3 - y^2\n"),
    ("eliminate -e TOWER --vars a,b,c", "\nd^81 + 135*d^78 + "),
    ("intersect -e x -e x^2,y", "\nx*y,\nx^2\n"),
    ("quotient -e x^2,x*y -e x", "\ny,\nx\n"),
    ("saturate -e x^3,x*y^2 -e x,y", "\nx\n"),
    ("sum -e x^2-y -e y", "\ny,\nx^2\n"),
    ("product -e x,y -e x", "\nx*y,\nx^2\n"),
    ("power -e x+y 2", "\nx^2 + 2*x*y + y^2\n"),
    ("factor -e x^3*y-x*y^3", "\nx*y*(x - y)*(x + y)\n"),
    ("factor -e (x^2-y^2)^2*(x*y+1) --squarefree", "\n(x*y + 1)*(x^2 - y^2)^2\n"),
    ("gcd -e x^4-y^4,2*x^6-2*y^6", "\nx^2 - y^2\n"),
    ("gcd -e x^2-y^2,x^2+x*y --lcm", "\nx^3 - x*y^2\n"),
    ("resultant -e t^2-x,t^3-y --var t", "\n-x^3 + y^2\n"),
    ("resultant -e x^3+p*x+q --var x --discriminant", "\n-4*p^3 - 27*q^2\n"),
    ("relations -e t^2,t^3 --names x,y", "\nx^3 - y^2\n"),
    ("preimage -e t^2,t^3 -e t-2", "\ny2 - 8,\ny1 - 4\n"),
    ("subalgebra -e x+y,x*y -e x^2+y^2", "y1^2 - 2*y2\n"),
    ("sagbi -e x+y,x^2+y^2", "\nx + y,\nx*y\n"),
    ("sagbi -e x+y,x*y --subduct -e x^3+y^3,x", "\n0,\n-y\n"),
    ("join -e x,y -e x,z", "\nx\n"),
    ("secant -e x*y,x*z,y*z", "\nx*y*z\n"),
    ("jacobian -e x^2*y", "\n[2*x*y, x^2]\n"),
    ("jacobian -e x^2*y,y^3 --vars y", "\nx^2,\n3*y^2\n"),
    ("product -e [a,b],[c,d] -e [x,y],[1,0] --matrix", "\n[a*x + c*y, b*x + d*y],\n[a, b]\n"),
    ("minors -e [a,b],[b,c] --size 2", "\nb^2 - a*c\n"),
    ("transpose -e [a,b],[c,d]", "\n[a, c],\n[b, d]\n"),
    ("substitute -e x^2-y --set x=y+1,y=x", "\ny^2 - x + 2*y + 1\n"),
    ("divide -e y^2-1,x*y-1 -e x^2*y+x*y^2+y^2", "\n2*x + 1\n"),
    ("random -e x --degree 3", "x^3\n"),
    ("regular-sequence -e x,y --on -e x*z", "false\n"),
    ("intersect -e x -e y -e x+y", "\nx^2*y + x*y^2\n"),
    ("tangent-cone -e [x+y^2,y+x^3],[0,x^2]", "[x, y]"),
    ("multiplicity -e [x^2,0],[0,x^3+x^4]", "multiplicity   5\n"),
    // The product of two lines is a quadric, and the second Veronese of the plane has degree 4.
    ("hilbert -e 0 --variables x,y --segre -e 0 --json", r#""dimension":3,"multiplicity":"2""#),
    ("hilbert -e 0 --variables x,y,z --veronese 2 --json", r#""dimension":3,"multiplicity":"4""#),
    // Over K[x]/(x³), the field has the periodic resolution by x and x².
    ("syzygies -e x --modulo -e x^3", "x^2"),
    ("betti -e x --modulo -e x^3 --length 3 --json", "[[0,[0],1],[1,[1],1],[2,[3],1],[3,[4],1]]"),
    ("tor -e x -e x --modulo -e x^3 --index 2", "\nshifts: 3\nx\n"),
    ("ext -e x -e x --modulo -e x^3 --index 3", "\nshifts: -4\nx\n"),
    ("hom -e x -e 0 --modulo -e x^3", "\nshifts: 2\nx\n"),
    ("closure -e y-x^2 --var h", "\nx^2 - y*h\n"),
    ("closure -e t*x^2-1 --vars x", "\nt*x^2 - h^2\n"),
    ("closure -e [x^2,y]", "\n[x^2, y*h]\n"),
    ("at-infinity -e t*x^2-t^5 --vars x", "\nt*x^2\n"),
    ("associated-graded -e x --modulo -e [x^2,x^3]", "\n[y1^2, 0]\n"),
    ("rees -e x --modulo -e [x^2,x^3] --minimal", "[y1^2, x*y1^2]"),
    ("initial -e [x^2,y] --weight 1,1,0,2", "\n[0, y]\n"),
    ("weight -e [x,y^2] --positions pot", "3,1,1,1\n"),
    ("flat-family -e [x^2,y] --weight 1,1", "\n[x^2, y*t]\n"),
    ("gin -e [0,y] --variables x,y", "\n[x, 0]\n"),
    ("hilbert -e x^2,x*y --grading 0,1", "values from 0     2, 1, 1, "),
    ("betti -e x^2,x*y --grading 0,1", "total: 2 1\n"),
    ("hilbert -e CUBIC --multidegree", " 3*t^2\n"),
    ("betti -e x^2-x,x*y --projective-dimension", "2\n"),
    ("cohomology -e a*d-b*c --grading 1,1,0,0;0,0,1,1 --twists=-4,1", "-4,1: . 2 .\n"),
    ("at-infinity -e y-x^2", "\nx^2\n"),
    ("tangent-cone -e y^2-x^3", "\ny^2\n"),
    ("multiplicity -e y^2-(x-1)^3 --at 1,0", "multiplicity   2\n"),
    ("rees -e x,y --names a,b", "\ny*a - x*b\n"),
    ("associated-graded -e x,y", "\ny,\nx\n"),
    ("points -e [0,0],[1,1],[2,4] --variables x,y", "\ny^2 + 6*x - 7*y,\nx*y + 2*x - 3*y,\nx^2 - y\n"),
    ("points -e [1,0],[0,1],[1,1] --variables x,y --projective", "\nx^2*y - x*y^2\n"),
    // No variable separates the points of a grid, and some of these are double.
    ("solve -e a^3-a,b^3-b^2 --json", r#""count":9,"distinct":6,"#),
    ("radical -e x^2+y^2-2,x*y-1", "\nx - y,\ny^2 - 1\n"),
    ("radical -e x^2*z,y^3*z^2", "\ny*z,\nx*z\n"),
    ("dimension -e CUBIC", "dimension    2\ndegree       3\n"),
    ("primes -e a*c-b^2,a*d-b*c --json", r#""primes":[["b","a"],["c^2 - b*d","b*c - a*d","b^2 - a*c"]]"#),
    ("decompose -e x^2-2*x*y+y^2,x*z-y*z --json", r#""embedded":true,"#),
    ("symbolic-power -e x*y,x*z,y*z 2", "\nx*y*z,\n"),
    ("singular-locus -e y^2-x^3", "\ny,\nx^2\n"),
    // The example of Arnold's list that is called W12.
    ("milnor -e x^4+y^5+x^2*y^3", "milnor   12\ntjurina  11\n"),
    ("standard-basis -e x^2-y^3,x*y-x --leading", "\nx,\ny^3\n"),
    ("normalize -e y^2-x^5", "# delta: 2\n"),
    ("genus -e y^2-x^5-x", "2\n"),
    ("integral-closure -e (x+y)^2,y^2", "\ny^2,\nx*y,\nx^2\n"),
    ("rur -e TOWER --json", r#""count":81,"distinct":81,"form":"d","#),
    ("rur -e a^3-a,b^3-b^2 --json", r#""count":9,"distinct":6,"#),
    ("initial -e y^2-x^3-x --weight 2,3", "\nx^3 - y^2\n"),
    ("weight -e y^2-x^3-x --order lex", "1,1\n"),
    ("flat-family -e y^2-x^3-x --weight 2,3", "\nx*t^4 + x^3 - y^2\n"),
    ("gin -e x^2,y^2", "\nx*y,\nx^2,\ny^3\n"),
    ("fan -e CUBIC", "initial ideals: 8\n"),
    ("draw -e x^3,y^2", "6 standard monomials"),
    ("hilbert -e CUBIC", " 3*t + 1\n"),
    ("hilbert -e TOWER --affine", " 81\n"),
    ("lex-ideal -e x^2,y^2", "\nx*y,\nx^2,\ny^3\n"),
    ("syzygies -e x,y", "\n[y, -x]\n"),
    ("prune -e [x,1],[0,y] --shifts 0,1", "x*y\n"),
    ("annihilator -e [x,0],[0,y]", "\nx*y\n"),
    ("fitting -e [x,0],[0,x*y] --index 1", "\nx\n"),
    ("betti -e CUBIC", "total: 1 3 2\n"),
    ("resolve -e CUBIC", "# Ranks: 1 <- 3 <- 2\n"),
    ("resolve -e x-1,y-x^2", "# Ranks: 1 <- 2 <- 1\n"),
    ("hom -e x,y -e x^2,x*y", "\nshifts: 1\ny,\nx\n"),
    ("ext -e x,y -e 0 --index 2", "\nshifts: -2\ny,\nx\n"),
    ("tor -e x,y -e x,y --index 2", "\nshifts: 2\ny,\nx\n"),
    ("cohomology -e x^3+y^3+z^3 --twists=0..1", "\n1: 3 1\n0: 1 3\n"),
    ("tangent-space -e CUBIC", "12\n"),
];

fn run_all(field: &str) {
    for (arguments, expected) in CASES {
        let arguments = arguments.replace("TOWER", TOWER).replace("CUBIC", CUBIC);
        let words = arguments.split(' ').chain(["--field", field, "--seed", "1"]).collect();
        let (status, stdout, stderr) = finish(spawn_with(words, "", Stdio::piped()));
        assert!(status == 0 && stdout.contains(expected), "{arguments} over {field}:\n{stdout}{stderr}");
    }
}

/// The help is read by a module that exists only on Unix.
#[cfg(unix)]
#[test]
fn every_command_has_a_case() {
    let without_a_field = ["borel-ideals", "hilbert-scheme", "toric", "growth", "gaps", "ehrhart", "completions"];
    for command in super::help::commands().iter().map(String::as_str) {
        let has_case = CASES.iter().any(|(arguments, _)| arguments.split(' ').next() == Some(command));
        assert!(has_case || without_a_field.contains(&command), "`{command}` has no case");
    }
}

#[test]
fn over_the_rationals() {
    run_all("0");
}

#[test]
fn modulo_a_small_prime() {
    run_all("32003");
}

#[test]
fn modulo_primes_of_one_word() {
    run_all("2147483659");
    run_all("18446744073709551557");
}

#[test]
fn modulo_a_wider_prime() {
    run_all("170141183460469231731687303715884105727");
}

#[test]
fn over_finite_extensions() {
    run_all("GF(32003)[w]/(w^2+1)");
    run_all("GF(2147483659)[w]/(w^2+1)");
}

#[test]
fn over_a_number_field() {
    run_all("Q[w]/(w^2-5)");
}

#[test]
fn over_fields_with_parameters() {
    run_all("Q(v,w)");
    run_all("GF(32003)(w)");
}
