10 REM A RIPPLED SURFACE
20 HGR2 : HCOLOR= 3
30 FOR Z = - 60 TO 60 STEP 2: FOR X = - 100 TO 100
40 R = SQR (X * X + Z * Z * 2) / 9:H = 40 * COS (R) * EXP ( - R / 6) + 4 * SIN (X / 11) + 3 * ATN (Z / 9)
50 HPLOT 140 + X + Z / 2,100 + Z / 2 - H: NEXT X,Z
