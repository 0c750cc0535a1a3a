/* Linked into the native build on Linux. It runs before .NET's own check, which aborts without naming what is missing. */
#include <stdio.h>
#include <stdlib.h>

#if X86_64_LEVEL == 4
#define NEEDED "avx512vl"
#elif X86_64_LEVEL == 3
#define NEEDED "avx2"
#else
#define NEEDED "sse4.2"
#endif

__attribute__((constructor)) static void check_processor(void)
{
    __builtin_cpu_init();
    if (__builtin_cpu_supports(NEEDED))
        return;
    fputs("error: this build of raster needs a processor with " NEEDED "; use the .NET tool, which runs on any, or build "
          "again with a lower IlcInstructionSet\n", stderr);
    exit(2);
}
