//! The listings for dragons. The turn after step I comes from I's lowest set bit and the one above.

use super::screen::HCOLORS;
use super::text::{Draft, number};
use super::view::View;
use crate::curves::geometry::point;
use crate::curves::{Curve, Depth, Rotation, Variant};

/// Where Carlson's dragons start, and how far apart their ends are.
pub(super) const SWEEP_VIEW: View = View {
    scale: 128.0,
    origin: point(77.0, 128.0),
};

/// Every number in this listing is a whole number over a power of two, so nothing is rounded.
pub(super) fn sweep(variant: Variant, depth: Depth) -> Draft {
    let View { scale, origin } = SWEEP_VIEW;
    let [x, y, chord] = [origin.x, origin.y, scale].map(number);
    let code = format!(
        "\
15 REM AFTER PAUL W. CARLSON, COMPUTE!, SEPTEMBER 1985
20 D = {depth}:R = {variant}: REM DEPTH, VARIANT
30 X = {x}:Y = {y}:U = {chord}:V = 0:N = 1
40 DIM F(D):R = R * 2: IF D = 0 THEN 80
50 REM FOLD C GOES LEFT (1) OR RIGHT (-1), AND SWINGS THE FIRST STEP U,V
60 FOR C = 1 TO D:K = INT (R / 2):F(C) = 1 - (R - K * 2) * 2:R = K
70 W = (U + V * F(C)) / 2:V = (V - U * F(C)) / 2:U = W:N = N * 2: NEXT
80 HGR2 : HCOLOR= 3: HPLOT X,Y
100 FOR I = 1 TO N:X = X + U:Y = Y + V: HPLOT TO X,Y
110 REM FIND THE FOLD THAT MADE THIS CORNER
120 C = D:K = I / 2
130 IF K = INT (K) THEN K = K / 2:C = C - 1: GOTO 130
140 T = F(C):K = INT (K) / 2: IF K > INT (K) THEN T = - T
150 W = - V * T:V = U * T:U = W: NEXT
"
    );
    Draft::new(code, depth.get() + 1)
}

/// Makes a step a whole number of dots, where there is room, so that all squares look alike.
pub(super) fn lattice_scale(largest: f64) -> f64 {
    if largest < 2.0 {
        largest
    } else {
        largest.floor()
    }
}

pub(super) fn paper_fold(curve: &Curve, rotation: Rotation, view: View) -> Draft {
    let (count, view) = (number(curve.count().approximate()), view.assignments());
    let first = rotation.apply(point(0.0, -1.0));
    let [u, v] = [first.x, first.y].map(|part| {
        let sign = if part < 0.0 { "- " } else { "" };
        format!("{sign}{}", number(part.abs()))
    });
    let (colors, plot) = match curve.stripe {
        None => (
            "40 HGR2 : HCOLOR= 3\n".to_owned(),
            "120 HPLOT A,B TO X0 + S * X,Y0 - S * Y\n",
        ),
        Some(stripe) => (
            format!(
                "40 G = {}: REM STEPS TO A COLOR\n50 FOR C = 0 TO 6: READ C(C): NEXT : HGR2\n",
                number(stripe.min(curve.count().approximate())),
            ),
            "\
120 C = INT ((I - 1) / G): HCOLOR= C(C - INT (C / 7) * 7)
125 P = X0 + S * X:Q = Y0 - S * Y: HPLOT A,B TO P,Q: HPLOT A + 1,B TO P + 1,Q
",
        ),
    };
    let code = format!(
        "\
20 N = {count}:U = {u}:V = {v}: REM STEPS, THE FIRST STEP
30 {view}
{colors}\
100 FOR I = 1 TO N
110 A = X0 + S * X:B = Y0 - S * Y:X = X + U:Y = Y + V
{plot}\
130 REM HALVE I UNTIL IT IS ODD. 1 MOD 4 TURNS LEFT
140 K = I / 2
150 IF K = INT (K) THEN K = K / 2: GOTO 150
160 T = 1:K = INT (K) / 2: IF K > INT (K) THEN T = - 1
170 W = - V * T:V = U * T:U = W: NEXT
"
    );
    let hcolors = curve.stripe.iter().flat_map(|_| HCOLORS);
    Draft::new(code, 11).data(hcolors.map(|it| it.to_string()))
}
