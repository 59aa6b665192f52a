//! The listing for a star. Steps of each length have their own sum, so that the rounding of the
//! many short ones stays as small as they are.

use super::text::{Draft, number, pair};
use super::view::View;
use crate::curves::families::Star;
use crate::curves::{Depth, Rotation};

pub(super) fn draft(star: Star, depth: Depth, rotation: Rotation, view: View) -> Draft {
    let (period, sides, ratio) = (star.period, star.sides(), number(star.ratio));
    let view = view.assignments();
    let code = format!(
        "\
20 D = {depth}:P = {period}:M = {sides}:R = {ratio}: REM DEPTH, PERIOD, HEADINGS, RATIO
30 {view}
40 DIM L(D),X(D),Y(D):L(D) = S:N = M
50 FOR F = D TO 1 STEP - 1:L(F - 1) = L(F) * R:N = N * P: NEXT
60 FOR H = 1 TO M: READ U(H),V(H): NEXT :H = 1
70 HGR2 : HCOLOR= 3: HPLOT X0,Y0
100 REM THE MORE OFTEN P DIVIDES I, THE LONGER STEP I IS
110 FOR I = 0 TO N / P - 1:K = I:F = 1
120 IF F < D AND K = INT (K / P) * P THEN K = K / P:F = F + 1: GOTO 120
130 X(F) = X(F) + L(F) * U(H):Y(F) = Y(F) + L(F) * V(H)
140 X = X0:Y = Y0: FOR F = 1 TO D:X = X + X(F):Y = Y - Y(F): NEXT
150 HPLOT TO X,Y:H = H + 1: IF H > M THEN H = 1
160 NEXT
490 REM THE HEADINGS
"
    );
    let headings = (0..sides).map(|step| pair(rotation.apply(star.heading(step))));
    Draft::new(code, 3 * (depth.get() + 1) + 2 * 11).data(headings)
}
