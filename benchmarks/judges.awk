# Writes 5,000 rows of an outcome y and a judge w, of the kind that -v kind=NAME gives.
BEGIN {
  print "y,w"
  for (row = 0; row < 5000; row++) {
    z = normal()
    if (kind == "normal") { w = z; y = 0.8 * z + 0.6 * normal() }
    if (kind == "verdict") { y = uniform() < 0.9; w = uniform() < 0.05 ? 1 - y : y }
    if (kind == "lenient") { y = uniform() < 0.8; w = y || uniform() < 0.1 }
    if (kind == "blind") { y = z; w = z + 0.1 * normal() + 3 * (uniform() < 0.02) }
    if (kind == "lognormal") { w = exp(1.2 * z); y = w * exp(0.9 * normal()) }
    print y "," w
  }
}
