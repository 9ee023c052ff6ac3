// This file is generated from the CPUs' instruction tables. After changing a table, write it again with
// `npx vitest run -u test/main/emulator/mnemonics.test.ts`.

const wordsOf = (list: string): readonly string[] => list.trim().split(/\s+/);

export const Z80_MNEMONICS = wordsOf(`
  adc add and bit call ccf cp cpd cpdr cpi cpir cpl daa dec di djnz ei ex exx halt im in inc ind indr
  ini inir jp jr ld ldd lddr ldi ldir neg nop or otdr otir out outd outi pop push res ret reti retn rl
  rla rlc rlca rld rr rra rrc rrca rrd rst sbc scf set sla sll sra srl sub xor`);

export const M68K_MNEMONICS = wordsOf(`
  abcd add adda addi addq addx and andi asl asr bcc bchg bclr bcs beq bge bgt bhi ble bls blt bmi bne
  bpl bra bset bsr btst bvc bvs chk clr cmp cmpa cmpi cmpm dbcc dbcs dbeq dbf dbge dbgt dbhi dble dbls
  dblt dbmi dbne dbpl dbt dbvc dbvs divs divu eor eori exg ext illegal jmp jsr lea link lsl lsr move
  movea movem movep moveq muls mulu nbcd neg negx nop not or ori pea reset rol ror roxl roxr rte rtr
  rts sbcd scc scs seq sf sge sgt shi sle sls slt smi sne spl st stop sub suba subi subq subx svc svs
  swap tas trap trapv tst unlk`);
