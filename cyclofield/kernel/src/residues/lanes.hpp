// kLanes small images at once, one in each lane: a matrix of vectors, with a prime for each lane.
#pragma once

#include "residues/elimination.hpp"

namespace cyclofield {

using LaneMatrix = Rows<Words>;

// The images first, ..., first + kLanes - 1 of a batch. Spare lanes repeat its last one.
struct Lanes {
  Size first, used;
  Moduli moduli;

  Lanes(Batch batch, Size first_image);

  // Reads the matrices of these images from an array that has one for each image of the batch.
  void read(const int32_t* images, Size rows, Size columns, LaneMatrix to) const;
  // Writes `count` vectors to the rows of `out` that belong to these images.
  void write(const Words* from, Size count, Output out) const;

  // C -= A B, for A of m x k and B of k x n.
  void subtract_product(Size m, Size k, Size n, LaneMatrix a, LaneMatrix b, LaneMatrix c) const;
  void scale(Size count, Words factor, Words* row, Size step = 1) const;
};

// The first of `count` rows whose entry is nonzero in all the `live` lanes, or else one where it is
// so in some; 0 if there is none.
Size choose_pivot(LaneMatrix column, Size count, Words live);

}  // namespace cyclofield
