import { ask } from './ask.tsx';
import { FormDialog } from './FormDialog.tsx';

interface Question {
  title: string;
  body: string;
  verb: string;
  dismissal?: string;
  destructive?: boolean;
}

export async function confirm({ title, body, verb, dismissal, destructive }: Question): Promise<boolean> {
  const confirmed = await ask<true>((answer) => (
    <FormDialog
      title={title}
      verb={verb}
      dismissal={dismissal}
      intent={destructive ? 'danger' : 'primary'}
      focusVerb={!destructive}
      onSubmit={() => answer(true)}
      onCancel={() => answer()}
    >
      {body}
    </FormDialog>
  ));
  return confirmed ?? false;
}
