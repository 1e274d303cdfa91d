export type { FormChoice } from './fields/choices.js';
export type {
  FormFieldOptions,
  FormFieldValidator,
  FormWidget,
  FormWidgetField,
} from './fields/field-options.js';
export type { FormFieldDeclaration } from './fields/field-spec.js';
export { FormField } from './fields/form-field.js';
export type { BoundField } from './form/bound-field.js';
export {
  defineForm,
  type FormClass,
  type FormFields,
  type FormValues,
} from './form/define-form.js';
export type { Form } from './form/form.js';
export type {
  FormErrors,
  FormLayout,
  FormOptions,
  FormParts,
  FormRow,
  FormSection,
  FormValidator,
} from './form/form-options.js';
export type { FormInput } from './form/submission.js';
export type { FormModel } from './model/form-model.js';
export { type ModelForm, modelForm } from './model/model-form.js';
export type { ModelFieldOptions, ModelFormData, ModelFormOptions } from './model/model-types.js';
export { cssLayout, tableLayout } from './render/layouts.js';
export { formStyles } from './render/styles.js';
export { formMessages } from './text.js';
