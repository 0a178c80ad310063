/*
 * Native AOT fixes the vector instructions when it compiles, and its runtime aborts on a processor that lacks them. The linker's
 * --wrap=main runs this first. On such a processor it replaces the process with a version that does run there: the portable tool, or
 * an application's PROGRAM.baseline. It is C because no C# can run before that check.
 */
#define _GNU_SOURCE
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int __real_main(int argc, char **argv);

static int has_instructions(void)
{
    __builtin_cpu_init();
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2")
#ifdef ROOTSMITH_AVX512
        && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw")
        && __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512cd")
#endif
        ;
}

/* Returns only if the other version could not be started. */
static void run_fallback(char *self, int argc, char **argv)
{
    char *path = NULL;
#ifdef ROOTSMITH_TOOL
    char *host = NULL, **words = calloc(argc + 2, sizeof *words);
    const char *root = getenv("DOTNET_ROOT");
    *strrchr(self, '/') = '\0';
    if (!words || asprintf(&path, "%s/portable/Rootsmith.Cli.dll", self) < 0)
        return;
    words[0] = "dotnet";
    words[1] = path;
    memcpy(words + 2, argv + 1, (argc - 1) * sizeof *words);
    if (root && asprintf(&host, "%s/dotnet", root) >= 0)
        execv(host, words);
    execvp("dotnet", words);
#else
    (void)argc;
    if (asprintf(&path, "%s.baseline", self) >= 0)
        execv(path, argv);
#endif
}

int __wrap_main(int argc, char **argv)
{
    if (has_instructions())
        return __real_main(argc, argv);

    char self[PATH_MAX];
    if (argc > 0 && realpath("/proc/self/exe", self))
        run_fallback(self, argc, argv);
    perror("This processor lacks the vector instructions of this build, and the version without them could not be started");
    return 1;
}
