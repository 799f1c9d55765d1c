import { utils, write } from '@e965/xlsx';
import * as fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readImport } from '../../run/import/preview.ts';
import { Unreadable } from '../../study/unreadable.ts';
import { readDataTable, readStudyTable, withHeadings } from './data-table.ts';
import { toSi } from './quantities.ts';

const clean = 'Time (s),Stress (kPa),Temperature (°C)\n0.5,1.25,20.5\n1.5,-2.5e-1,21\n2,3.75,21.5\n';
const EXPECTED = { time: [0.5, 1.5, 2], stress: [1250, -250, 3750], temperature: [293.65, 294.15, 294.65] };

const inSi = ({ columns }) =>
  Object.fromEntries(
    columns
      .filter(({ quantity }) => quantity)
      .map(({ quantity, unit, values }) => [
        quantity,
        Array.from(values, (value) => Number(toSi(quantity, unit)(value).toFixed(9))),
      ]),
  );

function workbookOf(...sheets) {
  const book = utils.book_new();
  for (const text of sheets) {
    const rows = text.trim().split('\n');
    utils.book_append_sheet(
      book,
      utils.aoa_to_sheet(rows.map((row) => row.split(',').map((cell) => Number(cell) || cell))),
    );
  }
  return write(book, { type: 'buffer', bookType: 'xlsx' });
}

test.each(
  Object.entries({
    clean,
    'with a byte-order mark and CRLF': `\ufeff${clean.replaceAll('\n', '\r\n')}`,
    'with CR alone': clean.replaceAll('\n', '\r'),
    'in UTF-16': iconv.encode(clean, 'utf-16le', { addBOM: true }),
    'in Latin-1': iconv.encode(clean, 'latin1'),
    'with tabs': clean.replaceAll(',', '\t'),
    'with semicolons and decimal commas': clean.replaceAll(',', ';').replaceAll('.', ','),
    'with a title and empty rows': `Sample 7, second loading\n\n${clean.replace('\n1.5', '\n,,\n\n1.5')}\n\n`,
    'in capitals': clean.toUpperCase(),
    'with a row of units': clean.replace(/.*/, 'Time,Stress,Temperature\ns,kPa,°C'),
    'as spaced text': clean.replace(/.*/, '# time stress temperature\n# s kPa °C').replaceAll(',', '   '),
    'as a workbook': workbookOf(clean),
  }),
)('a table %s gives the same columns', (_, content) => {
  expect(inSi(readDataTable(Buffer.from(content), 'table.txt'))).toEqual(EXPECTED);
});

test("RepTate's formats go by place, and give their parameters", () => {
  const master = readDataTable(Buffer.from('T=160;chem=PE;\n0.1 20 300 160 0\n1 400 900 160 0\n'), 'melt.tts');
  expect(inSi(master)).toEqual({ angularFrequency: [0.1, 1], storageModulus: [20, 400], lossModulus: [300, 900] });
  expect(master.parameters).toMatchObject({ chem: 'PE' });
  const startUp = readDataTable(Buffer.from('gdot=2;\ntime\th\ns\tPa-s\n0.1 50\n0.2 80\n'), 'a b.shear');
  expect(inSi(startUp)).toEqual({ time: [0.1, 0.2], stress: [50, 80] });
  expect(startUp.notes.join()).toContain('labelled as a viscosity');
  expect(inSi(withHeadings(startUp, ['Time (ms)', 'Viscosity (cP)']))).toEqual({
    time: [1e-4, 2e-4],
    viscosity: [0.05, 0.08],
  });
});

test.each([
  ['', 'It is empty'],
  ['t,x\n1,2\n2,oops\n3,4', 'Line 3 has "oops" in column 2'],
  ['x,y,z\nabout 1,2,3\n4,5,6\n7,8,9', 'Line 2 has "about 1" in column 1'],
  ['t,x\n1,2\n2,3\ninf,4', 'Line 4 has "inf" in column 1'],
  ['t x y\n1 2 3\n2 3\n3 4 5\n4 5 6', 'Line 3 has 2 values where the others have 3'],
  ['t;x\n1,5;2.5\n2,5;3.5', /decimal/],
  ['t,x\n1,5,2,5\n2,5,3,5', 'separate the columns with semicolons'],
])('%j is refused with its cause', (text, message) => {
  expect(() => readDataTable(Buffer.from(text), 'table.csv')).toThrow(message);
});

test('remarks, full-width digits and spreadsheet errors lose no row and no name', () => {
  const { columns } = readDataTable(
    Buffer.from('# Source: a meter\nx,y,z,fx\n#REF!,２.５,3,4\n5,6,7,8\n9,10,11,12'),
    'table.csv',
  );
  expect(columns.map(({ name, values }) => [name, values[0]])).toEqual([
    ['x', NaN],
    ['y', 2.5],
    ['z', 3],
    ['fx', 4],
  ]);
});

test('a study must name the sheet of a workbook that has several', () => {
  const book = workbookOf('t,x\n1,2\n3,4', clean);
  expect(() => readStudyTable(book, 'both.xlsx')).toThrow('Name the one to use');
  expect(inSi(readStudyTable(book, 'both.xlsx', { sheet: 'Sheet2' }))).toEqual(EXPECTED);
});

test('a damaged file of any format is read or refused, and never crashes a reader', async () => {
  const seeds = {
    'a.csv': clean,
    'a.xlsx': workbookOf(clean),
    'a.xyz': '2\nLattice="9 0 0 0 9 0 0 0 9" Properties=species:S:1:pos:R:3\nC 0 0 0\nC 1 0 0\n',
    'a.data':
      'title\n\n2 atoms\n1 bonds\n0 9 xlo xhi\n0 9 ylo yhi\n0 9 zlo zhi\n\nAtoms # bond\n\n1 1 1 0 0 0\n2 1 1 1 0 0\n\nBonds\n\n1 1 1 2\n',
    'a.stl': 'solid\nfacet\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 1\nendloop\nendfacet\nendsolid',
  };
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...Buffer.from('\n ,;.-e09"#\0\xff'))), { maxLength: 6 });
  const damaged = fc.property(
    fc.constantFrom(...Object.entries(seeds)),
    edits,
    fc.nat(40),
    ([name, content], changes, cut) => {
      const bytes = Buffer.from(content).subarray(0, -cut || undefined);
      for (const [place, byte] of changes) bytes[place % bytes.length] = byte;
      let fault;
      try {
        readImport(bytes, name);
      } catch (error) {
        if (!(error instanceof Unreadable)) fault = error;
      }
      expect(fault).toBeUndefined();
    },
  );
  await fc.assert(damaged, { seed: 1, numRuns: 1500 });
});
