import { FormGroup, InputGroup } from '@blueprintjs/core';
import { useState } from 'react';
import type { Chart } from '../../engine/display/chart.ts';
import { formulaHelp, parseFormula } from '../../engine/display/formula.ts';
import { headingOf } from '../../engine/display/spreadsheet.ts';
import { ask, type Answer } from '../dialogs/ask.tsx';
import { FormDialog } from '../dialogs/FormDialog.tsx';
import { Subscripted } from './Subscripted.tsx';

function FormulaDialog({ chart, answer }: { chart: Chart; answer: Answer<string> }) {
  const [text, setText] = useState('');
  function submit() {
    if (!parseFormula(text)) throw new Error('That is not a formula. Write it like 2*x^(-2/3), with every * in place.');
    answer(text.trim());
  }
  return (
    <FormDialog
      title="Overlay a theory"
      verb="Overlay"
      disabled={!text.trim()}
      onSubmit={submit}
      onCancel={() => answer()}
    >
      <FormGroup
        label={<Subscripted text={`${headingOf(chart.y)} =`} />}
        labelFor="formula"
        helperText={<Subscripted text={`x is ${headingOf(chart.x)}. ${formulaHelp}`} />}
      >
        <InputGroup
          id="formula"
          autoFocus
          autoComplete="off"
          maxLength={500}
          placeholder="2*x^(-2/3)"
          value={text}
          onValueChange={setText}
        />
      </FormGroup>
    </FormDialog>
  );
}

export const askForFormula = (chart: Chart) => ask<string>((answer) => <FormulaDialog chart={chart} answer={answer} />);
