# shellcheck shell=bash
# Fitting 200 weights to 10,000 generated trees, each of which violates up to 12 properties.

awk 'BEGIN {
  srand(1)
  for (tag = 0; tag < 200; ++tag) {
    print "T" tag " { restriction none }" >"fit.pg"
    weight[tag] = rand()
  }
  print "id,rating" >"ratings.csv"
  for (id = 1; id <= 10000; ++id) {
    for (side = 0; side < 2; ++side) {
      tree[side] = "(S"
      rating[side] = 7 + 2 * rand()
      for (word = 0; word < 12; ++word) {
        tag = int(400 * rand())
        tree[side] = tree[side] " (T" tag " w)"
        rating[side] -= weight[tag]
      }
    }
    better = rating[1] > rating[0]
    print tree[better] ")" >"good.ptb"
    print tree[!better] ")" >"bad.ptb"
    print id "," rating[!better] >"ratings.csv"
  }
}'

fit_seconds() {
  calculate "$(best_microseconds "propgram fit -g fit.pg $1") / 1000000"
}

heading "fit, with 200 properties"
row "10,000 rated trees" "$(fit_seconds 'bad.ptb --ratings ratings.csv')" ' s' '<= 5'
row "10,000 pairs" "$(fit_seconds '--pairs good.ptb bad.ptb')" ' s' '<= 5'
