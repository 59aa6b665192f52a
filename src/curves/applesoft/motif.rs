//! The listing for a motif: an odometer, with a digit, a position and a leg for each level.
//!
//! Each level moves by whole legs, so rounding does not build up along the curve.

use super::text::{Draft, pair, placement};
use super::view::View;
use crate::curves::geometry::Placement;
use crate::curves::{Depth, Motif, Rotation};

pub(super) fn draft(motif: &Motif, depth: Depth, rotation: Rotation, view: View) -> Draft {
    let (legs, sides) = (motif.legs(), motif.sides(depth));
    let (leg_count, side_count) = (legs.len(), sides.len());
    // With --ratio the sides may be any size. That goes into the scale, so the DATA stay near 1.
    let unit = sides[0].factor.length().max(f64::MIN_POSITIVE);
    let placed = |z| rotation.apply(z) / unit;
    let side = |it: &Placement| placement(&Placement::new(placed(it.origin), placed(it.factor)));
    let scale = view.scale * unit;
    let view = View { scale, ..view }.assignments();
    let code = format!(
        "\
20 D = {depth}:M = {leg_count}:N = {side_count}: REM DEPTH, LEGS, SIDES
30 {view}
40 DIM P(M),Q(M),J(D),X(D),Y(D),U(D),V(D)
50 FOR J = 1 TO M: READ P(J),Q(J): NEXT
60 HGR2 : HCOLOR= 3: HPLOT X0,Y0
70 FOR I = 1 TO N: READ X(0),Y(0),U(0),V(0): GOSUB 110: NEXT
80 END
100 REM LEVEL L IS ON LEG J, FROM X,Y ALONG U,V
110 IF L = D THEN HPLOT TO X0 + S * (X(L) + U(L)),Y0 - S * (Y(L) + V(L)): GOTO 140
120 K = L:L = L + 1:J(L) = 1:X(L) = X(K):Y(L) = Y(K)
130 J = J(L):K = L - 1:U(L) = U(K) * P(J) - V(K) * Q(J):V(L) = U(K) * Q(J) + V(K) * P(J): GOTO 110
140 IF L = 0 THEN RETURN
150 IF J(L) = M THEN L = L - 1: GOTO 140
160 X(L) = X(L) + U(L):Y(L) = Y(L) + V(L):J(L) = J(L) + 1: GOTO 130
490 REM EACH LEG'S STEP, THEN EACH SIDE'S START AND STEP
"
    );
    Draft::new(code, 2 * (leg_count + 1) + 5 * (depth.get() + 1))
        .data(legs.iter().map(|leg| pair(leg.factor)))
        .data(sides.iter().map(side))
}
