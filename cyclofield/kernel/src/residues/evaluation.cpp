#include "residues/evaluation.hpp"

#include "integers/panel.hpp"
#include "residues/product.hpp"
#include "threads.hpp"

namespace cyclofield {
namespace {

// Tables are built for each call, in pieces of about this many residues. The digits of a panel
// stay in the second cache.
constexpr Size kTableSize = Size{1} << 22, kPanelSize = Size{1} << 15;

// Row i of the table gets `length` powers of base(i) modulo prime(i). Rows are whole vectors long.
template <class Prime, class Base>
void fill_powers(Size rows, Size length, const Prime& prime, const Base& base, Output table) {
  parallel_for((rows + kLanes - 1) / kLanes, 12.0 * rows * length, [&](Size begin, Size end) {
    for (Size i = begin * kLanes; i < end * kLanes; i += kLanes) {
      Size used = std::min(kLanes, rows - i);
      Words primes{}, bases{}, power = broadcast(1);
      for (Size lane = 0; lane < kLanes; ++lane) {
        Size row = i + std::min(lane, used - 1);
        primes[lane] = prime(row), bases[lane] = base(row);
      }
      Moduli moduli(primes);
      Words head[kLanes] = {power};
      for (Size t = 1; t < std::min(length, kLanes); ++t)
        head[t] = power = multiply(moduli, power, bases);
      transpose(head);
      for (Size lane = 0; lane < used; ++lane) store(table[i + lane], head[lane]);
      // Further on, a row repeats what it has so far, scaled: no product waits for the one before.
      if (length > kLanes) power = multiply(moduli, power, bases);
      for (Size done = kLanes; done < length; done *= 2, power = multiply(moduli, power, power)) {
        Modulus modulus(primes[0]);
        for (Size lane = 0; lane < used; ++lane) {
          if (primes[lane] != modulus.prime) modulus = Modulus(primes[lane]);
          int32_t* row = table[i + lane];
          Words factor = broadcast(power[lane]);
          for (Size t = done; t < std::min(length, 2 * done); t += kLanes)
            store(row + t, multiply(modulus, load(row + t - done), factor));
        }
      }
    }
  });
}

// Row i of the residues is the panel modulo prime i: one product with the powers of the base.
void reduce_panel(const Panel& panel, const Modulus* moduli, Size count, Input powers,
                  Output residues) {
  for_each_tile(count, [&](auto rows, Size i) {
    constexpr Size kRows = decltype(rows)::value;
    for (Size strip = 0; strip < panel.strips(); ++strip) {
      Sums sums[kRows];
      unrolled<kRows>([&](Size r) ALWAYS_INLINE { sums[r] = Sums{}; });
      accumulate(sums, panel.length(strip), powers.at(i, 0), panel.digits(strip),
                 [&](Size r) ALWAYS_INLINE { sums[r] = moduli[i + r].fold(sums[r]); });
      unrolled<kRows>([&](Size r) ALWAYS_INLINE {
        store(residues[i + r] + strip * kLanes, moduli[i + r].reduce(sums[r]));
      });
    }
  });
}

// A copy of the chosen columns.
Output columns_of(Input table, Size rows, const std::vector<Size>& chosen,
                  Buffer<int32_t>& memory) {
  Output excerpt{memory.reserve(rows * chosen.size()), Size(chosen.size())};
  for (Size i = 0; i < rows; ++i)
    for (Size t = 0; t < excerpt.stride; ++t) excerpt[i][t] = table[i][chosen[t]];
  return excerpt;
}

// Puts the values of the entries that a panel picked in their places, among zeros.
void spread(const Panel& panel, Size rows, Size count, Input from, Output to) {
  for (Size i = 0; i < rows; ++i) {
    std::fill_n(to[i], count, 0);
    for (Size j = 0; j < panel.size(); ++j) to[i][panel.entry(j)] = from[i][j];
  }
}

// The same as `evaluate`, with tables for all the points at once. The rows of `values` for one
// prime begin `prime_step` residues after those for the prime before.
void evaluate_piece(IntegersView planes, Size d, Size n, Points points, int32_t* values,
                    Size prime_step) {
  Size primes = points.prime_count, longest = planes.longest();
  std::vector<Modulus> moduli(points.primes, points.primes + primes);
  Buffer<int32_t> memory(primes * (points.count * padded(d) + padded(longest)));
  Output radix{memory.data(), padded(longest)}, tables{radix[primes], padded(d)};
  fill_powers(
      primes, longest, [&](Size i) { return points.primes[i]; },
      [](Size) { return 1 << kDigitBits; }, radix);
  fill_powers(
      primes * points.count, d, [&](Size i) { return points.primes[i / points.count]; },
      [&](Size i) { return points.values[i]; }, tables);

  Size typical = 2 + planes.pool_size / (d * n);
  Size width = std::clamp<Size>(kPanelSize / (d * typical) / 16 * 16, d > 16 ? 64 : 16, 512);
  // With few panels, the threads share out the primes as well.
  Size panels = (n + width - 1) / width;
  Size shares = std::clamp<Size>(8 / panels, 1, (primes + kTileRows - 1) / kTileRows);
  double work = double(primes) * std::max(n, kLanes) * d * (points.count + typical + 8);
  parallel_for(panels * shares, work, [&](Size begin, Size end) {
    Panel panel;
    Buffer<int32_t> residues, excerpt, picked;
    for (Size task = begin; task < end; ++task) {
      Size first = task / shares * width, count = std::min(width, n - first), share = task % shares;
      if (share == 0 || task == begin) panel.read(planes, d, n, first, count);
      Size used = panel.planes().size(), last = primes * (share + 1) / shares;
      Size columns = panel.strips() * kLanes;
      Output coefficients{residues.reserve(kTileRows * columns), columns};
      for (Size group = primes * share / shares; group < last; group += kTileRows) {
        Size end_of_group = std::min(group + kTileRows, last);
        if (!panel.is_plain())
          reduce_panel(panel, &moduli[group], end_of_group - group, radix.at(group, 0),
                       coefficients);
        for (Size i = group; i < end_of_group; ++i) {
          Output table = tables.at(i * points.count, 0);
          if (used < d) table = columns_of(table, points.count, panel.planes(), excerpt);
          Input right{panel.is_plain() ? panel.digits(0).data : coefficients[i - group],
                      panel.width()};
          Output out{values + i * prime_step + first, n};
          if (panel.is_picked()) {
            Output few{picked.reserve(points.count * panel.width()), panel.width()};
            multiply(moduli[i], points.count, used, panel.width(), table, right, few);
            spread(panel, points.count, count, few, out);
          } else {
            multiply(moduli[i], points.count, used, count, table, right, out);
          }
        }
        if (work > 1e7) poll();
      }
    }
  });
}

// Lagrange's formula. With M the product of all z - x_j, the polynomial M / ((z - x_j) M'(x_j))
// is 1 at x_j and 0 at the other points. Synthetic division yields its coefficients from the top,
// for all j at once: a row of the inverse Vandermonde matrix at each step.
void interpolate_one(const Modulus& modulus, Size d, Size n, const int32_t* points, Input values,
                     Output coefficients, Buffer<int32_t>& scratch) {
  Size stride = padded(d) + kLanes, height = std::clamp<Size>(kTableSize / stride, 1, d);
  Output rows{scratch.reserve((4 + height) * stride), stride}, table = rows.at(4, 0);
  std::fill_n(rows.data, 4 * stride, 0);
  int32_t *x = rows[0], *master = rows[1], *weights = rows[2], *quotients = rows[3];
  scale(modulus, d, 1, points, x);

  master[0] = 1;  // falling coefficients
  for (Size j = 0; j < d; ++j) {
    for (Size t = j / kLanes * kLanes; t >= 0; t -= kLanes)
      store(master + t + 1,
            multiply(modulus, broadcast(-x[j]), load(master + t), load(master + t + 1)));
    if (d > 2000) poll();
  }
  for (Size t = 0; t < d; ++t) {
    Words term = broadcast(modulus.multiply(master[t], modulus.reduce(d - t)));
    for (Size j = 0; j < d; j += kLanes)
      store(weights + j, multiply(modulus, load(weights + j), load(x + j), term));
    if (d > 2000) poll();
  }
  if (std::count(weights, weights + d, 0)) throw std::invalid_argument("two points are equal");
  Moduli moduli(broadcast(modulus.prime));
  for (Size j = 0; j < d; j += kLanes) store(weights + j, moduli.invert(load(weights + j)));

  for (Size top = d; top > 0; top -= height) {
    Size count = std::min(height, top);
    for (Size t = top - 1; t >= top - count; --t)
      for (Size j = 0; j < d; j += kLanes) {
        Sums sums{};
        sums.add_product(load(quotients + j), load(x + j));
        sums.add_product(load(weights + j), broadcast(master[d - 1 - t]));
        store(quotients + j, modulus.reduce(sums));
        store(table[t - top + count] + j, load(quotients + j));
      }
    multiply(modulus, count, d, n, table, values, coefficients.at(top - count, 0));
    if (d > 500) poll();
  }
}

}  // namespace

void evaluate(IntegersView planes, Size d, Size n, Points points, int32_t* values) {
  if (n == 0 || points.count == 0) return;
  Size point_step = std::clamp<Size>(kTableSize / padded(d), 1, points.count);
  Size per_prime = point_step * padded(d) + padded(planes.longest());
  Size prime_step = point_step < points.count ? 1 : std::max<Size>(1, kTableSize / per_prime);
  for (Size i = 0; i < points.prime_count; i += prime_step)
    for (Size j = 0; j < points.count; j += point_step) {
      Points piece{std::min(prime_step, points.prime_count - i),
                   std::min(point_step, points.count - j), points.primes + i,
                   points.values + i * points.count + j};
      evaluate_piece(planes, d, n, piece, values + (i * points.count + j) * n, points.count * n);
    }
}

void interpolate(const int32_t* values, Size n, Points points, int32_t* coefficients) {
  Size d = points.count;
  if (d == 0) return;
  double work = double(points.prime_count) * (d * d * (n + 20) + 8 * d * n + 3000);
  parallel_for(points.prime_count, work, [&](Size begin, Size end) {
    Buffer<int32_t> scratch;
    for (Size i = begin; i < end; ++i)
      interpolate_one(Modulus(points.primes[i]), d, n, points.values + i * d,
                      {values + i * d * n, n}, {coefficients + i * d * n, n}, scratch);
  });
}

}  // namespace cyclofield
