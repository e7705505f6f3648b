NAME: two-villages
TYPE: TSP
COMMENT: Three houses on each bank of a river, and a ferry from each to the one opposite
DIMENSION: 6
EDGE_WEIGHT_TYPE: EXPLICIT
EDGE_WEIGHT_FORMAT: UPPER_ROW
EDGE_WEIGHT_SECTION
8 8  5 13 13
  8 13  5 13
    13 13  5
        8  8
           8
EOF
