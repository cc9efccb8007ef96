C     1 2
      INTEGER PI(4), I
      DATA (PI(I),I=1,4) /3,1,
     1 4,2/
