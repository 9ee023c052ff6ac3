/*
 * Runs a Master System ROM on libz80ex, as the peer for z80.bench.ts. The machine around the CPU is as thin as it
 * can be: RAM, the Sega mapper, a V counter, and a VDP that always reports VBlank and never interrupts.
 *
 *   z80ex-driver ROM CYCLES
 *
 * prints the milliseconds of CPU time that it took, then the 8 KB of RAM in hex.
 */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <z80ex/z80ex.h>

enum { BANK_SIZE = 0x4000, MAX_BANKS = 256, RAM_START = 0xc000, RAM_SIZE = 0x2000, FIRST_BANK_REGISTER = 0xfffd };

static unsigned char rom[MAX_BANKS * BANK_SIZE], ram[RAM_SIZE];
static unsigned char *slots[3] = {rom, rom + BANK_SIZE, rom + 2 * BANK_SIZE};
static size_t bank_count;
static long long cycles;

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int is_opcode, void *user) {
  return address >= RAM_START ? ram[address % RAM_SIZE] : slots[address / BANK_SIZE][address % BANK_SIZE];
}

static void write_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *user) {
  if (address >= RAM_START) ram[address % RAM_SIZE] = value;
  if (address >= FIRST_BANK_REGISTER) slots[address - FIRST_BANK_REGISTER] = rom + value % bank_count * BANK_SIZE;
}

static Z80EX_BYTE read_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *user) {
  if ((port & 0xc1) == 0x40) return cycles / 228 % 262;
  return (port & 0xc1) == 0x81 ? 0x80 : 0xff;
}

static void write_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE value, void *user) {}

int main(int argc, char **argv) {
  FILE *file = argc == 3 ? fopen(argv[1], "rb") : NULL;
  if (file) bank_count = (fread(rom, 1, sizeof rom, file) + BANK_SIZE - 1) / BANK_SIZE;
  if (bank_count == 0) {
    fputs("usage: z80ex-driver ROM CYCLES\n", stderr);
    return 2;
  }
  long long limit = atoll(argv[2]);
  Z80EX_CONTEXT *cpu =
      z80ex_create(read_memory, NULL, write_memory, NULL, read_port, NULL, write_port, NULL, NULL, NULL);

  clock_t start = clock();
  while (cycles < limit) cycles += z80ex_step(cpu);
  /* A prefix is a step of its own here, so finish the instruction. */
  while (z80ex_last_op_type(cpu) != 0) z80ex_step(cpu);
  printf("%f\n", (clock() - start) * 1000.0 / CLOCKS_PER_SEC);

  for (int offset = 0; offset < RAM_SIZE; offset++) printf("%02x", ram[offset]);
  puts("");
  return 0;
}
