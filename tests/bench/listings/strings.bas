10 REM MAKES WORDS, SORTS THEM AND REVERSES THEM, WITH MUCH GARBAGE
20 N = 100: DIM W$(N)
30 FOR P = 1 TO 20
40 FOR I = 1 TO N:W$ = "": FOR J = 1 TO 8:W$ = W$ + CHR$ (65 + RND (1) * 26): NEXT :W$(I) = W$ + STR$ (I): NEXT
50 FOR I = 2 TO N:W$ = W$(I):J = I
60 IF W$(J - 1) > W$ THEN W$(J) = W$(J - 1):J = J - 1: GOTO 60
70 W$(J) = W$: NEXT
80 FOR I = 1 TO N:R$ = "": FOR J = 1 TO LEN (W$(I)):R$ = MID$ (W$(I),J,1) + R$: NEXT :T = T + VAL ( LEFT$ (R$,2)) + ASC ( RIGHT$ (R$,1)): NEXT
90 PRINT W$(1),R$,T: NEXT
