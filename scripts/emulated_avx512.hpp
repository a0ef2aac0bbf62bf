// Included ahead of each source file, this makes the kernel take its AVX-512 branches on any x86-64
// processor, with SIMDe's plain versions of the instructions.
#include <immintrin.h>
#include <simde/x86/avx512/mul.h>

#include <cstring>

inline simde__m512i emulated_maskz_loadu_epi32(simde__mmask16 mask, const int32_t* from) {
  simde__m512i_private lanes{};
  for (int i = 0; i < 16; ++i)
    if (mask >> i & 1) std::memcpy(lanes.i32 + i, from + i, sizeof *from);
  return simde__m512i_from_private(lanes);
}

inline void emulated_mask_storeu_epi32(int32_t* to, simde__mmask16 mask, simde__m512i x) {
  for (int i = 0; i < 16; ++i)
    if (mask >> i & 1) std::memcpy(to + i, simde__m512i_to_private(x).i32 + i, sizeof *to);
}

inline unsigned emulated_movepi64_mask(simde__m512i x) {
  unsigned mask = 0;
  for (int i = 0; i < 8; ++i) mask |= unsigned(simde__m512i_to_private(x).i64[i] < 0) << i;
  return mask;
}

#define __m512i simde__m512i
#define _mm512_maskz_mul_epi32 simde_mm512_maskz_mul_epi32
#define _mm512_maskz_loadu_epi32 emulated_maskz_loadu_epi32  // which SIMDe 0.7 lacks
#define _mm512_mask_storeu_epi32 emulated_mask_storeu_epi32
#define _mm512_movepi64_mask emulated_movepi64_mask
#define __AVX512F__ 1
#define __AVX512DQ__ 1
