//! The listing for an outline and its copies: an odometer over the copies, depth first.

use super::text::{Draft, number, pair, placement};
use super::view::View;
use crate::curves::families::Branching;
use crate::curves::geometry::{Placement, Point};
use crate::curves::{Depth, Rotation};

/// The curve has at least one level.
pub(super) fn draft(branching: &Branching, depth: Depth, rotation: Rotation, view: View) -> Draft {
    let levels = branching.levels(depth);
    let (first, last) = (levels.start, levels.end - 1);
    let (lines, copies) = (branching.outline.len(), branching.copies.len());
    let view = view.assignments();
    let turn = match rotation.apply(Point::ONE) {
        Point::ONE => "U(0) = 1".to_owned(),
        Point { x, y } => format!("U(0) = {}:V(0) = {}", number(x), number(y)),
    };
    let code = format!(
        "\
20 F = {first}:D = {last}:N = {lines}:M = {copies}: REM FIRST AND LAST LEVEL, LINES, COPIES
30 {view}
40 DIM J(D),X(D),Y(D),U(D),V(D):{turn}
50 FOR I = 1 TO N: READ A(I),B(I),C(I),E(I): NEXT
60 FOR J = 1 TO M: READ G(J),H(J),P(J),Q(J): NEXT
70 HGR2 : HCOLOR= 3
100 REM LEVEL L IS ON COPY J, AT X,Y, TURNED AND SCALED BY U,V
110 IF L < F THEN 140
120 X = X0 + S * X(L):Y = Y0 - S * Y(L):U = S * U(L):V = S * V(L)
130 FOR I = 1 TO N: HPLOT X + U * A(I) - V * B(I),Y - U * B(I) - V * A(I) TO X + U * C(I) - V * E(I),Y - U * E(I) - V * C(I): NEXT
140 IF L < D THEN L = L + 1:J(L) = 0
150 IF L = 0 THEN END
160 IF J(L) = M THEN L = L - 1: GOTO 150
170 J = J(L) + 1:J(L) = J:K = L - 1:U = U(K):V = V(K)
180 X(L) = X(K) + U * G(J) - V * H(J):Y(L) = Y(K) + U * H(J) + V * G(J)
190 U(L) = U * P(J) - V * Q(J):V(L) = U * Q(J) + V * P(J): GOTO 110
490 REM EACH LINE'S ENDS, THEN EACH COPY'S PLACE AND FACTOR
"
    );
    let ends = |line: &Placement| format!("{},{}", pair(line.origin), pair(line.apply(Point::ONE)));
    // The eight arrays that have no DIM get eleven elements each.
    Draft::new(code, 5 * levels.end + 8 * 11)
        .data(branching.outline.iter().map(ends))
        .data(branching.copies.iter().map(placement))
}
