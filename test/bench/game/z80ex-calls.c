/*
 * Calls the walker's `multiply` on libz80ex for every pair of H and E, and checks each product. It is the peer for
 * game.bench.ts.
 *
 *   z80ex-calls ROM BANK ADDRESS
 *
 * prints the milliseconds of CPU time that it took, then the cycles of all the calls.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <z80ex/z80ex.h>

enum { BANK_SIZE = 0x4000, RAM_START = 0xc000, STACK = 0xdfee, RETURN_ADDRESS = 0xfffe };

static unsigned char rom[16 * BANK_SIZE], memory[0x10000];

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int is_opcode, void *user) {
  return memory[address];
}

static void write_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *user) {
  if (address >= RAM_START) memory[address] = value;
}

int main(int argc, char **argv) {
  FILE *file = argc == 4 ? fopen(argv[1], "rb") : NULL;
  if (!file || fread(rom, 1, sizeof rom, file) == 0) {
    fputs("usage: z80ex-calls ROM BANK ADDRESS\n", stderr);
    return 2;
  }
  int bank = atoi(argv[2]), address = atoi(argv[3]);
  memcpy(memory + address / BANK_SIZE * BANK_SIZE, rom + bank * BANK_SIZE, BANK_SIZE);
  memory[STACK] = RETURN_ADDRESS & 0xff;
  memory[STACK + 1] = RETURN_ADDRESS >> 8;
  Z80EX_CONTEXT *cpu = z80ex_create(read_memory, NULL, write_memory, NULL, NULL, NULL, NULL, NULL, NULL, NULL);

  long long cycles = 0;
  clock_t start = clock();
  for (int h = 0; h < 256; h++) {
    for (int e = 0; e < 256; e++) {
      z80ex_set_reg(cpu, regHL, h << 8);
      z80ex_set_reg(cpu, regDE, e);
      z80ex_set_reg(cpu, regSP, STACK);
      z80ex_set_reg(cpu, regPC, address);
      while (z80ex_get_reg(cpu, regPC) != RETURN_ADDRESS) cycles += z80ex_step(cpu);
      if (z80ex_get_reg(cpu, regHL) != h * e) return 1;
    }
  }
  printf("%f\n%lld\n", (clock() - start) * 1000.0 / CLOCKS_PER_SEC, cycles);
  return 0;
}
