/*
 * Makes one process see a CPU without AVX-512, for peers that have no switch of their own.
 * speed.sh builds it and loads it with LD_PRELOAD.
 *
 * Linux can make the CPUID instruction fault. The handler then runs the instruction itself, and
 * clears the features that came after AVX2. Programs that the process starts are not affected,
 * unless they load this library too.
 */
#define _GNU_SOURCE
#include <asm/prctl.h>
#include <cpuid.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <ucontext.h>
#include <unistd.h>

static const unsigned char CPUID_OPCODE[] = {0x0F, 0xA2};
static const unsigned EXTENDED_FEATURES = 7;

static long allow_cpuid(int allowed) { return syscall(SYS_arch_prctl, ARCH_SET_CPUID, allowed); }

static void answer_cpuid(int number, siginfo_t *info, void *context) {
  greg_t *registers = ((ucontext_t *)context)->uc_mcontext.gregs;
  if (info->si_code != SI_KERNEL ||
      memcmp((void *)registers[REG_RIP], CPUID_OPCODE, sizeof CPUID_OPCODE) != 0) {
    signal(number, SIG_DFL); /* A true fault happens again, and ends the process. */
    return;
  }
  unsigned leaf = registers[REG_RAX], subleaf = registers[REG_RCX], a, b, c, d;
  allow_cpuid(1);
  __cpuid_count(leaf, subleaf, a, b, c, d);
  allow_cpuid(0);
  if (leaf == EXTENDED_FEATURES && subleaf == 0) {
    b &= ~(bit_AVX512F | bit_AVX512DQ | bit_AVX512IFMA | bit_AVX512CD | bit_AVX512BW | bit_AVX512VL);
    c &= ~(bit_AVX512VBMI | bit_AVX512VBMI2 | bit_AVX512VNNI | bit_AVX512BITALG |
           bit_AVX512VPOPCNTDQ);
  } else if (leaf == EXTENDED_FEATURES && subleaf == 1) {
    a &= ~bit_AVX512BF16;
  }
  registers[REG_RAX] = a;
  registers[REG_RBX] = b;
  registers[REG_RCX] = c;
  registers[REG_RDX] = d;
  registers[REG_RIP] += sizeof CPUID_OPCODE;
}

__attribute__((constructor)) static void start(void) {
  struct sigaction action = {.sa_sigaction = answer_cpuid, .sa_flags = SA_SIGINFO};
  unsetenv("LD_PRELOAD");
  if (sigaction(SIGSEGV, &action, NULL) != 0 || allow_cpuid(0) != 0) {
    perror("AVX-512 cannot be hidden on this machine; race on one that has only AVX2");
    exit(1);
  }
}
