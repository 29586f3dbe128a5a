# Park and Miller's generator, so that every awk writes the same tables.
BEGIN { state = 1 }
function uniform() { state = state * 16807 % 2147483647; return state / 2147483647 }
function normal(radius) { radius = sqrt(-2 * log(uniform())); return radius * cos(6.283185307 * uniform()) }
function poisson(mean, n, p) { for (p = uniform(); p > exp(-mean); n++) p *= uniform(); return n + 0 }
