/** Sources, with `¦` for a new line, and the bytes from $1000 on that AS 1.42 build 282 and p2bin make of them. */
export const SAME_AS_AS: Record<string, [source: string, hex: string]> = {
  'immediates keep their form': [
    ' add.w #1,d0¦ sub.l #1,(a0)¦ add.w #1,a0¦ eor.w #1,d0¦ move.l #1,d0¦ cmpi.w #1,a0',
    'd07c0001049000000001d0fc00010a400001203c00000001b0fc0001',
  ],
  'a displacement of zero is dropped where it can be': [
    ' move.w 0(a0),d0¦ move.w (0.w,a0),d0¦ movep.w (a0),d0',
    '30103028000001080000',
  ],
  'addresses are short where they can be': [
    ' tst.w $7ffe¦ tst.w $8000¦ tst.w $ff8000¦ tst.w -2¦ tst.w $10.l¦ tst.w ($10).l',
    '4a787ffe4a79000080004a7880004a78fffe4a79000000104a7900000010',
  ],
  'a branch to the next instruction is a nop': [
    ' bra x¦x: beq y¦y: bra.w z¦z: bra.b x',
    '4e714e716000000260f8',
  ],
  'a call to the next instruction stays long': [' bsr x¦ nop¦x: bsr y¦y: nop', '61024e71610000024e71'],
  'branches grow when they must': [
    ' bra x¦ org *+126¦x: bra y¦ phase *+128¦y: bra x',
    `607e${'ff'.repeat(126)}600000826000ff7a`,
  ],
  'the status registers': [
    ' ori.b #-1,ccr¦ move #1,ccr¦ and #1,sr¦ move.b d0,ccr¦ move a0,usp',
    '003c00ff44fc0001027c000144c04e60',
  ],
  'shifts by one': [' lsl d0¦ lsl (a0)¦ lsl.w #1,(a0)', 'e348e3d0e3d0'],
  'register lists': [
    ' exg a0,d1¦ movem d0,-(sp)¦ movem.l d6-a1/a5,(a0)¦ movem.l *(pc),d3-d1',
    'c38848a7800048d023c04cfafffbfffc',
  ],
  'both notations for an index': [
    ' move.w (a0,d0),d0¦ move.w (2,a0,a1.l),d0¦ move.w (*,pc),d0¦ move.w *(pc,d0),d0',
    '3030000030309802303afffe303b00fe',
  ],
  'other names for conditions and registers': [
    'x reg d0¦y equ a1¦ move.w x,(y)¦ dbra d0,*¦ bhs *¦ slo d0',
    '328051c8fffe64fe55c0',
  ],
  'padding moves the last label only': [
    ' dc.b 1¦x:¦y:¦ dc.w 5¦ dc.b 1¦z: ds.w 1¦ dc.w x,y,z',
    '0100000501ffffff100110021006',
  ],
  'padding can be off': [' padding off¦ dc.b 1¦ dc.w 2¦ dc.b 3', '01000203'],
  'reserving and aligning': [
    ' dc.b 1¦ ds.b 2¦ dc.b 2¦ dc.b 3¦ ds.l 0¦ dc.b 4¦ align 4¦ dc.b 5¦ align 4,$11',
    '01ffff0203ffffff04ffffff05111111',
  ],
  'strings as data': [
    ' dc.w "ab",\'ab\'¦ dc.l \'abcd\'¦ dc.b \'abc\',[3]1,"a"+1,"a"+"b"',
    '00610062616261626364616263010101626162',
  ],
  escapes: [
    ' dc.b "a\\n\\t\\\\\\"\\x41\\65\\065\\i\\h;","\\{10}\\{1+1}"¦ outradix 10¦ dc.b "\\{255}"',
    '610a095c2241413522273b4132323535',
  ],
  'bit operators bind tightest': [
    ' dc.b 1+2*3,1<<2+1,1|2+1,6&3*2,2^3^2,7#4,5!1,~1&3,-2^2,-1&3,6><3,-7/2',
    '0705040440030402fcff03fd',
  ],
  'truth values': [' dc.b 1=1,1<>1,2>1&&1,~~0,1||0,1!!1,0=0&&0,"a"<"b","a"="A",TRUE', '01000101010001010001'],
  numbers: [
    ' dc.b %101,@17,$1f,010¦ dc.l 1<<32>>32,int(1.5*3),int(sin(CONSTPI/2)*100)',
    '050f1f0a000000010000000400000064',
  ],
  'string functions': [
    ' dc.b strlen("abc"),substr("abcd",1,2),substr("abcd",3,0),strstr("abc","c"),upstring("a"),val("1+2")',
    '03626364024103',
  ],
  'number functions': [
    ' dc.b exprtype("a"),toupper(97),bitcnt(7),firstbit(4),lastbit(6),abs(-1),sgn(-3),defined(x)',
    '024103020201ff00',
  ],
  "functions of the source's own": ['f function a,b,a*b+1¦ dc.b f(1+1,3),f(f(1,1),2)', '0705'],
  'no regard to case': ['Foo EQU 3¦Bar: MOVE.W #fOO,D0¦ DC.W bAR', '303c00031000'],
  'local labels follow the last name': [
    'g: bra .x¦ nop¦.x: nop¦h: bra .x¦ nop¦ nop¦.x: dc.w g.x¦$$t: bra $$t',
    '60024e714e7160044e714e71100460fe',
  ],
  'nameless labels': [
    '- nop¦- nop¦ bra -¦ bra --¦ bra ++¦+ nop¦+ nop¦/ bra -',
    '4e714e7160fc60f860024e714e7160fe',
  ],
  'names built from strings': ['n set "ab"¦x{n}y equ 3¦i set 10¦z{"\\{i}"} equ 4¦ dc.b xaby,zA', '0304'],
  'macro arguments': [
    'm macro p,q=5¦ dc.b p,q,ARGCOUNT,"p",p_1¦ endm¦k_1 equ 7¦k equ 2¦ m k¦ m k,3¦ m q=1,p=k',
    '0205014b070203024b070201024b07',
  ],
  'all arguments, and shift': ['m macro p,q¦ dc.b "ALLARGS",p¦ shift¦ dc.b p¦ endm¦ m 1,2', '312c320102'],
  "a macro's attribute": ['m macro x¦ dc.b "ATTRIBUTE",x¦ endm¦ m.d0.toBe 1', '64302e746f426501'],
  'labels are local to an expansion': [
    'm macro¦l: bra l¦ bra k¦ nop¦k:¦ endm¦ m¦ m¦ rept 2¦r: bra r¦ endm',
    '60fe60024e7160fe60024e7160fe60fe',
  ],
  'labels that leave a macro': [
    'm macro {INTLABEL}¦ nop¦__LABEL__ label *¦ endm¦g macro {GLOBALSYMBOLS}¦l: nop¦ endm¦k m¦ g¦ dc.w k,l',
    '4e714e7110021002',
  ],
  'recursion and exitm': ['m macro n¦ if n=0¦ exitm¦ endif¦ dc.b n¦ m n-1¦ endm¦ m 3', '030201'],
  "a macro with an instruction's name": ['nop macro¦ !nop¦ !nop¦ endm¦ nop', '4e714e71'],
  loops: [
    ' irp x,1,2¦ dc.b x¦ endm¦ irpc x,"34"¦ dc.b x¦ endm¦i set 5¦ while i<7¦ dc.b i¦i set i+1¦ endm',
    '010203040506',
  ],
  conditions: [
    ' ifdef x¦ dc.b 1¦ elseif 1¦ if 0¦ bad¦ else¦ dc.b 2¦ endif¦ else¦ dc.b 3¦ endif¦x equ 1¦ ifb¦ dc.b 4¦ endif',
    '0204',
  ],
  switch: [' switch "b"¦ case "a"¦ dc.b 1¦ case "c","b"¦ dc.b 2¦ elsecase¦ dc.b 3¦ endcase', '02'],
  'enum and value stacks': [
    ' enum a,b,c=5¦ nextenum d¦x set 1¦ pushv ,x¦x set 2¦ popv ,x¦ dc.b a,b,c,d,x',
    '0001050601',
  ],
  structs: [
    'r struct¦a ds.b 2¦u union¦c ds.b 1¦d ds.l 1¦u endunion¦e ds.w 1¦r endstruct¦ dc.b r_u_c,r_u_d,r_e,r_len¦i r¦ dc.w i_e',
    '02020608ffffffffffffffff100a',
  ],
  'structs with dots': ['r struct dots¦a ds.w 1¦b ds.w 1¦ endstruct¦ dc.b r.b,r.len', '0204'],
  charset: [
    " charset 'a','c',1¦ charset 'y',\"AB\"¦ dc.b \"abcxyz\"¦ move.b #'a',d0¦ charset¦ dc.b \"aa\"",
    '010203784142103c00016161',
  ],
  phase: [' phase $2000¦x: dc.w x,*¦ dephase¦ dc.w *', '200020001004'],
  'continued lines, and end': [' dc.b 1,\\¦ 2¦ end¦ dc.b 3', '0102'],
  'org under phase says where the bytes go': [
    ' phase $2000¦ dc.w *¦ org $1004¦ dc.w *¦ dephase¦ dc.w *',
    '2000ffff20041006',
  ],
  'irp folds case in strings and irpc does not': [
    ' irp x,aB¦ dc.b "x"¦ endm¦ irpc x,"aB"¦ dc.b "x"¦ endm',
    '41426142',
  ],
  'after shift, missing arguments count': [
    'm macro p,q¦ dc.b ARGCOUNT¦ shift¦ dc.b ARGCOUNT¦ endm¦ m 1',
    '0101',
  ],
};
